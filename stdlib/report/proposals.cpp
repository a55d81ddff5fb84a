#include "stdlib/report/proposals.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "runtime/support/sort.hpp"
#include "stdlib/report/explorer.hpp"
#include "stdlib/report/geography.hpp"

namespace weft::report {
namespace {

constexpr std::size_t most_candidates = 150;
constexpr std::size_t most_failures_tried = 100;
constexpr std::size_t most_starts_in_a_failure = 6;
/// To get round a failure that is a smaller part of a node's worst is not worth a longer link.
constexpr double least_part_of_the_worst = 0.1;

/// The odds that an arc is down, as a straight line over its length, by least squares.
struct Trend {
  /// Nothing if no arc has a chance of its own. Those that never fail count only if all are so.
  static std::optional<Trend> of(const Graph& graph, const Geography& geography) {
    std::optional<Trend> perfect;
    Real all_odds;
    double all = 0;
    double count = 0;
    double lengths = 0;
    double squares = 0;
    Real odds;
    Real products;
    for (EdgeIndex edge = 0; edge < graph.ports.size(); ++edge) {
      const Arc& arc = as<Arc>(*graph.ports[edge]);
      if (arc.traits().is_fixed || arc.traits().vote || !can_work(&arc)) continue;
      const auto [p, q] = chance_of(arc.probability());
      if (q.is_zero()) {
        perfect = Trend{0, 0};
        continue;
      }
      all_odds += q / p;
      ++all;
      const auto [from, to] = graph.shape->topology.edges[edge];
      const auto length = geography.straight(from, to);
      if (!length) continue;
      ++count;
      lengths += *length;
      squares += *length * *length;
      odds += q / p;
      products += q / p * *length;
    }
    if (all == 0) return perfect;
    const double spread = count * squares - lengths * lengths;
    const Real rise = products * count - odds * lengths;
    if (spread <= 1e-9 * count * squares || rise <= 1e-9 * products * count) {
      return Trend{all_odds / all, 0};
    }
    const Real base = (odds - rise / spread * lengths) / count;
    return base > 0 ? Trend{base, rise / spread} : Trend{0, odds / lengths};
  }

  [[nodiscard]] Real q(double length) const {
    const Real odds = base + slope * length;
    return odds / (1 + odds);
  }

  Real base;
  Real slope;
};

class Proposer {
 public:
  Proposer(const Findings& findings, const Weaknesses& weak, const Budget& budget)
      : findings_(findings),
        weak_(weak),
        explorer_(*findings.subject.graph, budget),
        geography_(*findings.subject.graph, budget),
        is_in_part_(explorer_.reached(findings.starts)) {}

  [[nodiscard]] Proposals candidates() const {
    const auto trend = Trend::of(*findings_.subject.graph, geography_);
    if (!trend) return {};
    Proposals found{.are_near_by_coordinates = geography_.has_coordinates(),
                    .is_chance_by_length = !trend->slope.is_zero()};
    std::set<std::pair<NodeIndex, NodeIndex>> known;
    std::map<NodeIndex, Real> worst;
    for (const Failure& failure : first(weak_.failures, most_failures_tried)) {
      const std::vector<bool> is_spared = spared_by(failure);
      for (const NodeIndex start : at_stake(failure, is_spared)) {
        if (found.links.size() >= most_candidates) return found;
        const Real its_worst = worst.try_emplace(start, failure.probability).first->second;
        if (failure.probability < least_part_of_the_worst * its_worst) continue;
        for (const auto& [distance, end] : nearest(start, is_spared)) {
          if (!known.insert(std::minmax(start, end)).second) continue;
          found.links.push_back(
              {{start, end}, trend->q(distance), geography_.kilometres(distance)});
        }
      }
    }
    return found;
  }

  /// By the cuts that each link would get round.
  void weigh_roughly(std::vector<Proposal>& links, const Rough& rough) const {
    std::vector<Real> mended(links.size());
    for (const LikelyCut& cut : weak_.likely_cuts) {
      const Damage damage = damage_of(cut.parts, findings_.risks);
      std::vector<NodeIndex> starts = findings_.starts;
      const std::vector<bool> is_reached = explorer_.reached(starts, damage);
      starts.emplace_back();
      for (std::size_t i = 0; i < links.size(); ++i) {
        const auto [from, to] = links[i].ends;
        if (is_reached[from] == is_reached[to]) continue;
        starts.back() = is_reached[from] ? to : from;
        const std::vector<bool> now = explorer_.reached(starts, damage);
        const auto& between = findings_.subject.between;
        if (between ? now[between->to] : now == is_in_part_) {
          mended[i] += cut.probability * (1 - links[i].q);
        }
      }
    }
    for (std::size_t i = 0; i < links.size(); ++i) {
      links[i].share = rough.share_saved(mended[i]);
      links[i].unreliability = weak_.unreliability.value * (1 - links[i].share);
    }
    sort_stably(links, std::greater(), &Proposal::share);
  }

 private:
  [[nodiscard]] std::vector<bool> spared_by(const Failure& failure) const {
    if (findings_.subject.between) {
      return explorer_.reached(findings_.starts, damage_of(failure.parts, findings_.risks));
    }
    std::vector<bool> is_spared = is_in_part_;
    for (const NodeIndex node : failure.lost) is_spared[node] = false;
    return is_spared;
  }

  /// Where a link round the failure may start: at the weakest nodes that it cuts off. Between two
  /// nodes, at the far one or just behind the failure.
  [[nodiscard]] std::vector<NodeIndex> at_stake(const Failure& failure,
                                                const std::vector<bool>& is_spared) const {
    std::vector<NodeIndex> nodes = failure.lost;
    if (const auto& between = findings_.subject.between) {
      nodes = {between->to};
      for (const EdgeIndex arc : damage_of(failure.parts, findings_.risks).arcs) {
        const auto [from, to] = findings_.subject.shape().topology.edges[arc];
        if (!is_spared[from] || !is_spared[to]) nodes.push_back(is_spared[from] ? to : from);
      }
    } else {
      sort_stably(nodes, std::greater(),
                  [&](NodeIndex node) { return findings_.sites->at(node).low; });
    }
    nodes.resize(std::min(nodes.size(), most_starts_in_a_failure));
    return nodes;
  }

  /// The spared nodes that are not yet neighbours; or if all are, those.
  [[nodiscard]] std::vector<std::pair<double, NodeIndex>> nearest(
      NodeIndex start, const std::vector<bool>& is_spared) const {
    const std::vector<double> distances = geography_.distances(start);
    std::vector<std::pair<double, NodeIndex>> strangers;
    std::vector<std::pair<double, NodeIndex>> neighbours;
    for (NodeIndex node = 0; node < distances.size(); ++node) {
      if (!is_spared[node] || node == start || distances[node] == HUGE_VAL) continue;
      (explorer_.are_neighbours(start, node) ? neighbours : strangers)
          .emplace_back(distances[node], node);
    }
    const auto& ends = strangers.empty() ? neighbours : strangers;
    std::vector<std::pair<double, NodeIndex>> best(std::min(ends.size(), nearest_tried));
    std::partial_sort_copy(ends.begin(), ends.end(), best.begin(), best.end());
    return best;
  }

  const Findings& findings_;
  const Weaknesses& weak_;
  Explorer explorer_;
  Geography geography_;
  std::vector<bool> is_in_part_;
};

std::vector<Proposal> weighed_exactly(std::span<const Proposal> links, const Part& part) {
  std::vector<Candidate> candidates;
  candidates.reserve(links.size());
  for (const Proposal& link : links) {
    candidates.push_back({part.own(link.ends.from), part.own(link.ends.to),
                          make_arc(Probability::of_failing(link.q))});
  }
  std::vector<Proposal> weighed;
  for (const auto& [candidate, unreliability, share] : new_links(part.question(), candidates)) {
    weighed.push_back(links[candidate]);
    weighed.back().unreliability = unreliability;
    weighed.back().share = std::max<Real>(share, 0);
  }
  return weighed;
}

}  // namespace

Proposals propose_links(const Findings& findings, const Weaknesses& weak, const Rough& rough,
                        const Part& part, std::size_t most_solves) {
  const Proposer proposer(findings, weak, part.question().budget);
  Proposals proposals = proposer.candidates();
  std::vector<Proposal>& links = proposals.links;
  proposals.tried = links.size();
  if (links.empty()) return proposals;
  const bool are_too_many = links.size() > most_solves;
  if (are_too_many) proposer.weigh_roughly(links, rough);
  if (auto exact = attempt(most_solves > 0,
                           [&] { return weighed_exactly(first(links, most_solves), part); })) {
    links = std::move(*exact);
  } else {
    if (!are_too_many) proposer.weigh_roughly(links, rough);
    proposals.is_rough = true;
  }
  return proposals;
}

}  // namespace weft::report
