// What a report takes for granted, and how well it knows its figures.
#include <fmt/core.h>

#include <algorithm>

#include "stdlib/report/outline/teller.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

std::string range_text(const Range& range) {
  const std::string least = rounded(range.least * 100) + '%';
  const std::string most = rounded(range.most * 100) + '%';
  return least == most ? least : least + " to " + most;
}

std::string meaning_of_service(const Service& service) {
  const bool is_flow = service.kind == Service::Kind::carrying;
  return fmt::format(
      "The service is up while {}. The time to switch over is not considered, and no new links are "
      "tried, as their {} are not known.",
      is_flow ? "the working links can carry that much, over any number of paths and with no other "
                "traffic"
              : "some path of working links has at most that length",
      is_flow ? "capacities" : "lengths");
}

std::string meaning_of_connected(const Teller& teller) {
  if (teller.subject.service) return meaning_of_service(*teller.subject.service);
  const std::vector<NodeIndex>& sources = teller.subject.sources;
  const std::string path =
      sources.empty()
          ? "Sites are connected while any path of working links joins them."
          : fmt::format(
                "A site is connected while any path of working links leads to "
                "it from {}{}.",
                sources.size() == 1 ? "" : "one of " + counted(sources.size(), "source") + ": ",
                teller.names.some_nodes(sources));
  return path + " Capacity and the time to switch over are not considered.";
}

std::string method_text(const Figure& figure) {
  if (figure.method == Figure::Method::exact) {
    return "The downtime is calculated from every combination of failures, with no sampling.";
  }
  const std::string interval =
      interval_text(figure.low * minutes_a_year, figure.high * minutes_a_year);
  return fmt::format(
      "The network has too many routes to go through every combination of failures. {}",
      figure.method == Figure::Method::bounds
          ? "The downtime is guaranteed to be " + interval + " minutes a year."
          : "The downtime is estimated by sampling: with 95% confidence it is " + interval +
                " minutes a year.");
}

}  // namespace

std::vector<std::string> assumptions(const Teller& teller) {
  const Findings& findings = teller.findings;
  std::vector<std::string> lines = teller.subject.premises;
  if (findings.arc_chances) {
    lines.push_back(fmt::format("Each link is down {} of the time{}, independently of the others.",
                                range_text(*findings.arc_chances),
                                findings.risks.empty() ? "" : " by itself"));
  }
  const auto votes = std::ranges::count_if(
      teller.subject.graph->ports, [](const Network& arc) { return arc->has(Feature::votes); });
  if (votes > 0) {
    lines.push_back(fmt::format("{} {} while enough of several members do.", counted(votes, "link"),
                                votes == 1 ? "works" : "work"));
  }
  if (!findings.risks.empty()) {
    lines.push_back(fmt::format("A shared risk takes down all that lies under it at once: {}.",
                                some_of(findings.risks, 3, [](const ListedRisk& each) {
                                  return printable(name_of(each.risk));
                                })));
  }
  if (findings.node_chances) {
    lines.push_back(fmt::format(
        "Each site is down {} of the time. It then counts as cut off, and carries nothing.",
        range_text(*findings.node_chances)));
  } else {
    lines.emplace_back(teller.subject.graph->has(Feature::node_risks)
                           ? "Sites fail only by shared risks."
                           : "Sites themselves never fail.");
  }
  lines.push_back(meaning_of_connected(teller));
  if (!findings.weaknesses) return lines;
  if (const auto& outages = findings.weaknesses->outages; !outages) {
    lines.emplace_back(findings.weaknesses->has_repair_times
                           ? "The outages of the whole network overlap too much to be counted."
                           : "Counting outages would take a repair time for all that can fail.");
  } else if (outages->is_rough) {
    lines.emplace_back(
        "The number and the length of outages are judged from the likeliest failures.");
  }
  lines.push_back(method_text(findings.weaknesses->unreliability));
  return lines;
}

}  // namespace weft::report
