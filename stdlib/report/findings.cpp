#include "stdlib/report/findings.hpp"

#include <algorithm>

#include "runtime/support/sort.hpp"
#include "stdlib/report/explorer.hpp"
#include "stdlib/report/oddities.hpp"
#include "stdlib/report/proposals.hpp"
#include "stdlib/report/rough.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

std::optional<Range> range_of(const std::vector<Network>& arcs) {
  std::optional<Range> range;
  for (const Network& port : arcs) {
    const Arc& arc = as<Arc>(*port);
    if (arc.traits().is_fixed || arc.traits().vote) continue;
    const Real q = arc.probability().q().real();
    range = range ? Range{std::min(range->least, q), std::max(range->most, q)} : Range{q, q};
  }
  return range;
}

std::vector<NodeIndex> choose_starts(const Subject& subject, const Explorer& explorer) {
  if (subject.between) return {subject.between->from};
  if (!subject.sources.empty()) return subject.sources;
  const auto& ends = subject.shape().topology.ends;
  return {ends && subject.has_one_way_arcs() ? ends->from : explorer.hub()};
}

bool has_repair_times(const Question& question) {
  const FailingParts parts(question);
  bool has_any = false;
  for (const FailingPart& part : parts.all()) {
    const auto [p, q] = chance_of(part.chance->probability());
    if (!part.chance->is_timed() && !p.is_zero() && !q.is_zero()) return false;
    has_any = has_any || part.chance->is_timed();
  }
  return has_any;
}

std::optional<Outages> count_outages(const Question& question, const Inquiry& inquiry,
                                     const Weaknesses& weak, const Rough& rough) {
  if (const auto exact = attempt(inquiry.can_record(), [&] { return outages(question); })) {
    return Outages{outages_a_year(*exact), exact->duration().value()};
  }
  if (weak.failures.empty()) return Outages{0, weak.likely_cuts.empty() ? 0 : HUGE_VAL};
  // Past this, the result hangs on the last digits of the unreliability.
  if (weak.unreliability.value > 0.5) return std::nullopt;
  const Real hours = rough.duration();
  return Outages{weak.unreliability.value * hours_a_year / hours, hours, true};
}

/// Of shares that differ only by rounding, puts first the arc that cuts off most.
void settle_ties(std::vector<Importance>& rows, const SinglePoints& points, const Part& part) {
  std::unordered_map<EdgeIndex, NodeIndex> losses;
  for (const auto [arc, cuts_off] : points.edges) losses[arc] = cuts_off;
  const auto rank = [&](const Importance& row) {
    const bool is_arc = row.part.kind == FailingPart::Kind::arc;
    const std::int64_t loss = is_arc ? losses[part.arc_in_file(row.part.index)] : 0;
    return std::tuple(row.part.kind, -loss, row.part.index);
  };
  for (auto first = rows.begin(); first != rows.end();) {
    const Real least = first->share * (1 - 1e-9);
    const auto last =
        std::find_if(first, rows.end(), [&](const Importance& row) { return row.share < least; });
    sort_stably(std::span(first, last), {}, rank);
    first = last;
  }
}

void rank_parts(Weaknesses& weak, const Part& part, const Inquiry& inquiry, const Rough& rough) {
  auto rows = attempt(inquiry.can_record(), [&] { return importance(part.question()); });
  weak.is_importance_rough = !rows;
  if (!rows) {
    weak.importance = rough.importance();
    return;
  }
  settle_ties(*rows, weak.spots.single_points, part);
  for (Importance& row : *rows) row.part = part.in_file(std::move(row.part));
  weak.importance = std::move(*rows);
}

std::vector<LikelyCut> find_single_risks(const Part& part, std::size_t risk_count) {
  if (!part.graph().has(Feature::risks)) return {};
  Question question = part.question();
  question.nodes.clear();
  question.network = with_chances(
      question.network, [](const Arc& arc) { return arc.with(Probability::of_working(1)); },
      [](const Arc& risk) { return &risk; }, question.budget);
  std::vector<LikelyCut> cuts = likeliest_cuts(question, risk_count, 1);
  std::erase_if(cuts, [](const LikelyCut& cut) { return cut.parts.empty(); });
  return part.in_file(std::move(cuts));
}

/// A spur takes all of its single cuts, also those that are not among the likeliest.
void find_failures(Weaknesses& weak, const Part& part, NodeIndex node_count) {
  const auto& [arcs, nodes] = weak.spots.single_points;
  if (part.question().service) {
    // Each of its cuts loses the same site, so none lies behind another.
    for (const auto& cut : weak.likely_cuts) {
      weak.failures.push_back({cut.probability, cut.parts, {cut.lost.begin(), cut.lost.end()}});
    }
    return;
  }
  if (!weak.may_have_more_cuts || (arcs.empty() && nodes.empty())) {
    weak.failures = gather_spurs(weak.likely_cuts, node_count);
    return;
  }
  const std::size_t most = most_single_cuts(part);
  std::vector<LikelyCut> cuts = part.in_file(likeliest_cuts(part.question(), most + 1, 1));
  weak.are_spurs_partial = cuts.size() > most;
  std::ranges::copy_if(weak.likely_cuts, std::back_inserter(cuts),
                       [](const LikelyCut& cut) { return cut.parts.size() > 1; });
  weak.failures = gather_spurs(cuts, node_count);
  // Cuts that were not found may be likelier than these.
  std::erase_if(weak.failures, [&](const Failure& failure) {
    return failure.probability < weak.likely_cuts.back().probability;
  });
}

Weaknesses find_weaknesses(const Findings& findings, const Part& part, const Inquiry& inquiry) {
  const Question& question = part.question();
  Weaknesses weak{.node_count = part.topology().node_count,
                  .unreliability = inquiry.unreliability(),
                  .has_repair_times = has_repair_times(question),
                  .spots = find_weak_spots(part, inquiry),
                  .single_risks = find_single_risks(part, findings.risks.size())};
  weak.likely_cuts = part.in_file(likeliest_cuts(question, most_cuts(part) + 1, SIZE_MAX));
  weak.may_have_more_cuts = weak.likely_cuts.size() > most_cuts(part);
  if (weak.may_have_more_cuts) weak.likely_cuts.pop_back();
  find_failures(weak, part, findings.subject.shape().nodes.size());
  const Rough rough(weak.likely_cuts, weak.unreliability);
  if (weak.has_repair_times) weak.outages = count_outages(question, inquiry, weak, rough);
  rank_parts(weak, part, inquiry, rough);
  // What a new link does for a service hangs on its capacity or its length, which nobody gave.
  if (!question.service) {
    weak.proposals = propose_links(findings, weak, rough, part, inquiry.quick_solves());
  }
  return weak;
}

Supply find_supply(const Findings& findings, const Part& part, const Inquiry& inquiry) {
  const auto in_file = [&]<class T>(const std::vector<T>& own, const T& unreached) {
    std::vector<T> all(own.empty() ? 0 : findings.subject.shape().nodes.size(), unreached);
    for (Position node = 0; node < own.size(); ++node) all[part.node_in_file(node)] = own[node];
    return all;
  };
  const auto [exact, bounds] = inquiry.supply(part.own(findings.starts.front()));
  Downtime always{{0, 1}, std::nullopt};
  if (!exact.empty() && exact.front().frequency) always.frequency = 0;
  return {in_file(exact, always), in_file(bounds, Interval{1, 1})};
}

std::optional<MeanAndVariance> count_pieces(const Subject& subject, const Budget& budget) {
  if (subject.has_one_way_arcs() || !subject.nodes.empty()) return std::nullopt;
  return attempt(Inquiry({subject.graph, Terminals::all(), budget}).can_count_pieces(),
                 [&] { return components(subject.graph, Given::nothing, budget); });
}

}  // namespace

Findings examine(Subject asked, bool wants_curve, const Budget& budget) {
  Findings findings{std::move(asked)};
  Subject& subject = findings.subject;
  findings.risks = list_risks(*subject.graph, budget);
  findings.arc_chances = range_of(subject.graph->ports);
  findings.node_chances = range_of(subject.nodes);
  const Explorer explorer(*subject.graph, budget);
  findings.starts = choose_starts(subject, explorer);
  if (subject.has_one_way_arcs() && !subject.between) subject.sources = findings.starts;
  const std::vector<bool> is_reached = explorer.reached(findings.starts);
  for (NodeIndex node = 0; node < is_reached.size(); ++node) {
    if (!is_reached[node]) findings.unreached.push_back(node);
  }
  findings.are_apart =
      subject.between ? !is_reached[subject.between->to] : !findings.unreached.empty();
  findings.oddities = find_oddities(subject, findings.unreached, budget);
  if (!subject.service) findings.pieces = count_pieces(subject, budget);
  if (subject.between && findings.are_apart) return findings;

  const Part part(subject, is_reached, findings.risks, budget);
  if (part.between()) findings.route = find_route(part, *part.between());
  if (subject.service && !likeliest_cuts(part.question(), 1, 0).empty()) {
    findings.are_apart = true;
    return findings;
  }
  const Inquiry inquiry(part.question());
  if (!part.between()) {
    if (subject.sources.empty()) findings.starts = {hub_of_core(part)};
    findings.sites = find_supply(findings, part, inquiry);
  }
  Weaknesses& weak = findings.weaknesses.emplace(find_weaknesses(findings, part, inquiry));
  if (wants_curve && weak.node_count > 1 && findings.arc_chances) {
    weak.curve = inquiry.curve(findings.arc_chances->least);
  }
  return findings;
}

}  // namespace weft::report
