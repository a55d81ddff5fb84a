#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "stdlib/pictures/chart.hpp"
#include "stdlib/pictures/map.hpp"
#include "stdlib/report/explorer.hpp"
#include "stdlib/report/page/page.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

constexpr std::size_t fewest_points = 4;
constexpr double wide = 880;
constexpr double narrow = 340;

/// A picture that shrank would have labels too small to read, so a narrow screen gets its own.
std::string in_two_widths(const std::function<std::string(double)>& draw) {
  return fmt::format("<div class=\"wide\">{}</div>\n<div class=\"narrow\">{}</div>\n", draw(wide),
                     draw(narrow));
}

/// An arc has the largest share of all that takes it down: itself, its members and its risks.
pictures::Heat arc_heat(const Findings& findings) {
  std::vector<Real> shares(findings.subject.graph->ports.size());
  for (const Importance& row : findings.weaknesses->importance) {
    for (const EdgeIndex arc : damage_of({&row.part, 1}, findings.risks).arcs) {
      shares[arc] = std::max(shares[arc], row.share);
    }
  }
  return pictures::Heat::of_shares(std::move(shares), "Links, share of downtime");
}

/// A site that is never connected would leave all others at the cold end of the scale.
pictures::Heat site_heat(const Findings& findings) {
  pictures::Heat heat{.title = "Sites, a year", .wording = downtime_text};
  for (NodeIndex node = 0; node < findings.subject.shape().nodes.size(); ++node) {
    const Figure down = findings.sites->at(node);
    if (down.is_loose) heat.title = "Sites, a year, at least";
    heat.values.push_back(down.is_loose ? down.low : down.value);
    if (down.low < 1) heat.high = std::max(heat.high, heat.values.back());
  }
  return heat;
}

pictures::Emphasis emphasis_of(const Findings& findings) {
  const Subject& subject = findings.subject;
  pictures::Emphasis emphasis{.terminals = findings.starts, .is_for_a_script = true};
  if (subject.between) {
    emphasis.terminals.push_back(subject.between->to);
  } else {
    emphasis.terminal_title = subject.sources.empty() ? "Measured from here" : "Source";
  }
  if (findings.route) emphasis.route = findings.route->arcs;
  if (!findings.weaknesses || findings.weaknesses->unreliability.value.is_zero()) return emphasis;
  emphasis.heat = arc_heat(findings);
  if (findings.sites) emphasis.node_heat = site_heat(findings);
  if (const auto& links = findings.weaknesses->proposals.links;
      !links.empty() && links[0].share > 0) {
    emphasis.proposal = links[0].ends;
  }
  return emphasis;
}

}  // namespace

std::string map_card(const Findings& findings, const Host& host) {
  const Subject& subject = findings.subject;
  try {
    pictures::require_drawable(subject.graph);
    const pictures::Placement placement = pictures::place_nodes(subject.shape(), host);
    const pictures::Emphasis emphasis = emphasis_of(findings);
    std::string summary = "The sites and their links.";
    if (!emphasis.heat.values.empty()) {
      summary = fmt::format("The redder a link, the more of the downtime it causes{}.{}",
                            findings.weaknesses->is_importance_rough
                                ? ", judged roughly from the likeliest failures"
                                : "",
                            findings.sites ? " The redder a site, the longer it is cut off." : "");
    }
    const bool is_map = placement.is_from_coordinates;
    if (!is_map) summary += " The sites have no coordinates, so this is a diagram, not a map.";
    return card(is_map ? "Map" : "Diagram", summary, in_two_widths([&](double width) {
                  return pictures::draw_map(*subject.graph, placement, emphasis, width,
                                            host.budget);
                }),
                "map");
  } catch (const Stopped&) {
    throw;
  } catch (const Error& error) {
    return card("Map", fmt::format("There is none, as {}.", error.what()), "");
  }
}

std::string curve_card(const Findings& findings) {
  if (!findings.weaknesses || !findings.weaknesses->curve) return "";
  const Weaknesses& weak = *findings.weaknesses;
  const Curve& curve = *weak.curve;
  const auto is_seen = [](Curve::Point point) { return point.unreliability > 0; };
  if (std::ranges::count_if(curve.points, is_seen) < std::ptrdiff_t{fewest_points}) return "";
  pictures::Chart chart{.series = {{"downtime", {}}},
                        .x = {"Share of the time that each link is down", true},
                        .y = {findings.subject.service ? "Share of the time without the service"
                                                       : "Share of the time cut off",
                              true}};
  for (const auto& [q, unreliability] : curve.points) {
    chart.series[0].samples.push_back({q, unreliability});
  }
  for (const auto& [minutes, name] :
       {std::pair(24 * 60.0, "day"), {60, "hour"}, {1, "minute"}, {1 / 60.0, "second"}}) {
    chart.guides.push_back({{0, minutes / minutes_a_year}, fmt::format("1 {} a year", name)});
  }
  if (const auto [least, most] = findings.arc_chances.value();
      least == most && !findings.subject.graph->has(Feature::votes) &&
      !weak.unreliability.is_loose && least >= curve.points.front().q &&
      least <= curve.points.back().q) {
    chart.mark = {{least, weak.unreliability.value}, "This report"};
  }
  return card(
      "If the links were better or worse",
      fmt::format("The downtime{} if all links were equally good. On both axes, 10⁻³ is 0.1%.{}",
                  findings.are_apart ? " of the connected sites" : "",
                  curve.is_exact ? "" : " The points are good to about 5%."),
      in_two_widths([&](double width) { return pictures::draw_chart(chart, width); }), "chart");
}

}  // namespace weft::report
