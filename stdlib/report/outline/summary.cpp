// The sentences that a report opens with.
#include <fmt/core.h>

#include <algorithm>

#include "runtime/number/text.hpp"
#include "stdlib/report/outline/teller.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

/// "Lisbon is connected to Palma".
std::string connection(const Teller& teller) {
  const Subject& subject = teller.subject;
  if (subject.service) return teller.service();
  if (subject.between) {
    return fmt::format("{} is connected to {}", teller.origin(),
                       teller.names.node(subject.between->to));
  }
  const NodeIndex count = teller.findings.weaknesses->node_count;
  const std::string sites =
      teller.findings.are_apart
          ? (count == 1 ? "The other site is" : "The other " + grouped(count) + " sites are all")
          : (count == 1 ? "The site is" : "All " + grouped(count) + " sites are");
  if (subject.sources.empty()) return sites + " connected";
  return sites + " connected to " + (subject.sources.size() == 1 ? teller.origin() : "a source");
}

std::string never_connected(const Teller& teller) {
  if (const auto& route = teller.findings.route) {
    const bool is_flow = teller.subject.service.value().kind == Service::Kind::carrying;
    return fmt::format("It is never true that {}. Even when every link works, the {} is {}.",
                       teller.service(), is_flow ? "capacity" : "distance",
                       to_string(is_flow ? route->capacity : route->length));
  }
  if (const auto& between = teller.subject.between) {
    return fmt::format("No path leads from {} to {}, even when every link works.", teller.origin(),
                       teller.names.node(between->to));
  }
  const std::vector<NodeIndex>& sites = teller.findings.unreached;
  std::string text =
      fmt::format("{} {} cut off even when every link works: {}.", counted(sites.size(), "site"),
                  sites.size() == 1 ? "is" : "are", teller.names.some_nodes(sites));
  if (const auto& demands = teller.subject.demands) {
    Real lost;
    for (const NodeIndex node : sites) lost += demands->of_sites[node];
    text += fmt::format(" {} {}, {} in all, is never served, and is left out of the averages.",
                        sites.size() == 1 ? "Its" : "Their", printable(demands->attribute),
                        rounded(lost, 4));
  }
  return text;
}

std::string how_often(const Outages& outages) {
  const int digits = outages.is_rough ? 2 : 3;
  const std::string hedge = outages.is_rough ? "roughly " : "";
  const std::string rate =
      outages.per_year >= 0.9 ? hedge + rounded(outages.per_year, digits) + " times a year"
      : outages.per_year < 1e-6
          ? "less than once in a million years"
          : hedge + "once in " + rounded(1 / outages.per_year, digits) + " years";
  return fmt::format("That happens {}, and lasts {} on average.", rate,
                     time_text(outages.hours, digits));
}

std::optional<std::string> worst_site(const Teller& teller) {
  if (!teller.findings.sites) return std::nullopt;
  for (const NodeIndex node : teller.worst_sites()) {
    if (std::ranges::binary_search(teller.findings.unreached, node)) continue;
    const Figure down = teller.findings.sites->at(node);
    if (down.low.is_zero()) break;
    return fmt::format("The worst site{} is {}, cut off from {} for {} a year.",
                       down.is_loose ? ", as far as is known," : "", teller.names.node(node),
                       teller.origin(), hedged(down, downtime_text));
  }
  return std::nullopt;
}

std::string worst_failure(const Teller& teller, const Failure& failure) {
  const std::string harm = teller.harm(failure);
  return fmt::format("The worst failure is the loss of {}, for {}{} a year.{}",
                     teller.failure(failure), teller.hedge(failure),
                     downtime_text(failure.probability), harm.empty() ? "" : " It " + harm + '.');
}

std::string best_link(const Teller& teller, const Proposal& link) {
  return fmt::format("The best link {} is {}. It would save {} a year, or {} of the downtime.",
                     teller.findings.weaknesses->are_spurs_partial ? "of those tried" : "to add",
                     teller.link(link), hedged(teller.saving(link), downtime_text),
                     percent_text(link.share));
}

}  // namespace

std::vector<std::string> summary(const Teller& teller) {
  std::vector<std::string> lines;
  if (teller.findings.are_apart) lines.push_back(never_connected(teller));
  if (!teller.findings.weaknesses) return lines;
  const Weaknesses& weak = *teller.findings.weaknesses;
  lines.push_back(fmt::format("{} {} of the time.", connection(teller),
                              hedged(weak.unreliability, availability_text, "at least ")));
  if (weak.unreliability.value.is_zero()) return lines;
  lines.push_back(fmt::format("{} for {} a year.",
                              teller.subject.service   ? "That service is down"
                              : teller.subject.between ? "They are cut off"
                                                       : "At least one is cut off",
                              hedged(weak.unreliability, downtime_text)));
  if (weak.outages && weak.outages->per_year > 0) lines.back() += ' ' + how_often(*weak.outages);
  if (const auto means = teller.demand_means()) {
    lines.push_back(fmt::format("Weighted by {}, a site is cut off for {} a year on average.",
                                printable(teller.subject.demands->attribute),
                                hedged(means->down, downtime_text)));
  }
  if (auto line = worst_site(teller)) lines.push_back(std::move(*line));
  if (!weak.failures.empty()) lines.push_back(worst_failure(teller, weak.failures.front()));
  if (const auto& links = weak.proposals.links; !links.empty() && links.front().share > 0) {
    lines.push_back(best_link(teller, links.front()));
  }
  return lines;
}

}  // namespace weft::report
