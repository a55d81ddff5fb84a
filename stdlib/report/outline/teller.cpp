#include "stdlib/report/outline/teller.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "runtime/number/text.hpp"
#include "runtime/support/sort.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {

std::string Teller::origin() const {
  return findings.starts.size() == 1 ? names.node(findings.starts.front()) : "every source";
}

std::string Teller::service() const {
  const auto& [kind, amount] = subject.service.value();
  const std::string far_end = names.node(subject.between.value().to);
  return kind == Service::Kind::carrying
             ? fmt::format("{} can send {} to {}", origin(), to_string(amount), far_end)
             : fmt::format("{} has a path of at most {} to {}", origin(), to_string(amount),
                           far_end);
}

std::string Teller::part(const FailingPart& part) const {
  const bool is_nameless_member = part.kind == FailingPart::Kind::member && !part.name;
  return (part.kind == FailingPart::Kind::node ? "site "
          : is_nameless_member                 ? "a member of "
                                               : "") +
         names.part(part);
}

std::string Teller::failure(const Failure& failure) const {
  constexpr std::size_t most_on_a_spur = 3;
  constexpr std::size_t most_in_a_cut = 8;
  const auto name = [&](const FailingPart& each) { return part(each); };
  const std::vector<FailingPart>& parts = failure.parts;
  if (failure.is_spur) return "any one of " + some_of(parts, most_on_a_spur, name);
  if (parts.size() == 1) return name(parts.front());
  const bool are_twins = std::ranges::all_of(parts, [&](const FailingPart& each) {
    return each.kind == FailingPart::Kind::arc && name(each) == name(parts.front());
  });
  return (are_twins ? fmt::format("the {} links {}", parts.size(), name(parts.front()))
                    : some_of(parts, most_in_a_cut, name)) +
         " together";
}

std::string Teller::harm(const Failure& failure) const {
  if (subject.between) return "";
  const std::string sites = names.some_nodes(failure.lost);
  if (!failure.is_spur || failure.lost.size() == 1) return "cuts off " + sites;
  return fmt::format("cuts off up to {}{}: {}", counted(failure.lost.size(), "site"),
                     findings.weaknesses->are_spurs_partial ? " or more" : "", sites);
}

const char* Teller::hedge(const Failure& failure) const {
  return failure.is_spur && findings.weaknesses->are_spurs_partial ? "at least " : "";
}

std::string Teller::link(const Proposal& link) const {
  return names.node(link.ends.from) + " – " + names.node(link.ends.to);
}

Figure Teller::saving(const Proposal& link) const {
  Figure saved = findings.weaknesses->unreliability;
  saved.value *= link.share;
  if (findings.weaknesses->proposals.is_rough) saved.method = Figure::Method::estimate;
  return saved;
}

std::vector<NodeIndex> Teller::worst_sites() const {
  std::vector<NodeIndex> order(subject.shape().nodes.size());
  std::iota(order.begin(), order.end(), 0);
  sort_stably(order, std::greater(), [&](NodeIndex node) { return findings.sites->at(node).low; });
  return order;
}

std::optional<DemandMeans> Teller::demand_means() const {
  if (!subject.demands || !findings.sites) return std::nullopt;
  const std::vector<Downtime>& exact = findings.sites->exact;
  std::vector<Real> demands = subject.demands->of_sites;
  for (const NodeIndex node : findings.unreached) demands[node] = 0;
  const Real total = std::accumulate(demands.begin(), demands.end(), Real());
  if (total.is_zero()) return std::nullopt;
  const bool has_outages = !exact.empty() && findings.weaknesses->has_repair_times;
  Interval down;
  Real outages;
  for (NodeIndex node = 0; node < demands.size(); ++node) {
    const Real weight = demands[node] / total;
    down.low += weight * findings.sites->at(node).low;
    down.high += weight * findings.sites->at(node).high;
    if (has_outages) outages += weight * outages_a_year(exact[node]);
  }
  return DemandMeans{total, exact.empty() ? Figure::within(down) : Figure::exactly(down.low),
                     has_outages ? std::optional(outages) : std::nullopt};
}

}  // namespace weft::report
