#include <fmt/core.h>

#include <functional>

#include "runtime/support/error.hpp"
#include "stdlib/files/entities.hpp"
#include "stdlib/pictures/chart.hpp"
#include "stdlib/pictures/map.hpp"
#include "stdlib/report/forms.hpp"
#include "stdlib/report/outline.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

using formats::escape_markup;

constexpr std::size_t most_rows = 8;
constexpr std::size_t fewest_points = 4;
constexpr double wide = 880;
constexpr double narrow = 340;

constexpr const char* style = R"(
body { margin: 0; background: #f3f5f8; color: #1f2933; font: 15px/1.45 Helvetica, Arial, sans-serif; }
main { max-width: 922px; margin: 0 auto; padding: 32px 20px; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 28px; line-height: 1.2; }
h2 { margin: 0 0 4px; font-size: 17px; }
p, ul { margin: 0; }
header { margin-bottom: 20px; }
header p, section > p, dt, footer { color: #5f6b7a; }
section { margin-bottom: 16px; padding: 16px 20px; background: #fff; border: 1px solid #dde3ea;
  border-radius: 8px; break-inside: avoid; }
dl { display: flex; flex-wrap: wrap; gap: 8px 56px; margin: 10px 0; }
dt { font-size: 13px; }
dd { margin: 0; font-size: 30px; font-weight: bold; line-height: 1.2; }
.notes { background: #fffaf0; border-color: #f0d9a8; }
.notes ul { padding-left: 20px; }
.columns { columns: 2 340px; column-gap: 16px; }
.columns section { display: inline-block; box-sizing: border-box; width: 100%; vertical-align: top; }
table { width: 100%; margin-top: 8px; border-collapse: collapse; font-size: 14px; }
td { padding: 5px 0; border-top: 1px solid #edf0f4; }
td + td { width: 1%; padding-left: 12px; text-align: right; white-space: nowrap; }
.bar { width: 64px; }
.bar div { height: 8px; border-radius: 2px; }
svg { display: block; width: 100%; height: auto; margin: 8px auto 0; }
.narrow { display: none; }
footer { font-size: 13px; }
@media screen and (max-width: 780px) {
  main { padding: 20px 8px; }
  header, footer { padding: 0 10px; }
  section { padding: 12px 10px; }
  dl { column-gap: 18px; }
  dd { font-size: 20px; }
  dt { font-size: 12px; }
  .wide { display: none; }
  .narrow { display: block; max-width: 480px; margin: auto; }
}
@media print { body { background: #fff; print-color-adjust: exact; } main { padding: 0; } }
)";

std::string card(std::string_view title, std::string_view summary, std::string_view markup) {
  return fmt::format("<section>\n<h2>{}</h2>\n<p>{}</p>\n{}</section>\n", escape_markup(title),
                     escape_markup(summary), markup);
}

/// A picture that shrank would have labels too small to read, so a narrow screen gets its own.
std::string in_two_widths(const std::function<std::string(double)>& draw) {
  return fmt::format("<div class=\"wide\">{}</div>\n<div class=\"narrow\">{}</div>\n", draw(wide),
                     draw(narrow));
}

std::string headline(const Outline& told) {
  const auto figure = [](const char* name, const std::string& value) {
    return fmt::format("<div><dd>{}</dd><dt>{}</dt></div>\n", escape_markup(value), name);
  };
  return fmt::format("<section>\n<h2>{}</h2>\n<dl>\n{}{}{}</dl>\n<p>{}.</p>\n</section>\n",
                     escape_markup(told.question), figure("at any moment", told.chance),
                     figure("nines", told.nines), figure("of downtime a year", told.downtime),
                     escape_markup(told.method));
}

std::string notes(const Outline& told) {
  if (told.notes.empty()) return "";
  std::string items;
  for (const std::string& note : told.notes) items += "<li>" + escape_markup(note) + "</li>\n";
  return "<section class=\"notes\">\n<h2>About the file</h2>\n<ul>\n" + items +
         "</ul>\n</section>\n";
}

std::string section_card(const Outline::Section& section) {
  std::string rows;
  for (const auto& [name, value, bar] : section.rows) {
    rows += fmt::format("<tr><td>{}</td>", escape_markup(name));
    if (bar >= 0) {
      rows += fmt::format(
          R"(<td><div class="bar"><div style="width: {:.0f}%; background: {}"></div></div></td>)",
          100 * bar, pictures::heat_colour(std::min(bar, 1.0)));
    }
    rows += (value.empty() ? "" : "<td>" + escape_markup(value) + "</td>") + "</tr>\n";
  }
  return card(section.title, section.summary,
              rows.empty() ? "" : "<table>\n" + rows + "</table>\n");
}

pictures::Emphasis emphasis_of(const Findings& findings) {
  pictures::Emphasis emphasis;
  if (findings.between) emphasis.terminals = {findings.between->from, findings.between->to};
  if (findings.route) emphasis.route = findings.route->arcs;
  if (!findings.weaknesses) return emphasis;
  const Weaknesses& weak = *findings.weaknesses;
  if (weak.importance) {
    std::vector<Real> shares(findings.graph->ports.size());
    for (const Importance& row : *weak.importance) shares[row.part.index] = row.share;
    if (weak.risk.value > 0) {
      emphasis.heat = pictures::Heat::of_shares(std::move(shares), "Share of the downtime");
    }
    return emphasis;
  }
  const Cuts& cuts = weak.cuts;
  for (const auto& cut : cuts.listed) {
    emphasis.marked.insert(emphasis.marked.end(), cut.begin(), cut.end());
  }
  emphasis.marked_title =
      cuts.is_cut_short
          ? fmt::format("In one of {} of the smallest cuts", grouped(cuts.listed.size()))
          : fmt::format("In a smallest cut, of {}", counted(cuts.size, "link"));
  return emphasis;
}

std::string map_card(const Findings& findings, const Host& host) {
  try {
    pictures::require_drawable(findings.graph);
    const pictures::Placement placement = pictures::place_nodes(findings.shape(), host);
    const pictures::Emphasis emphasis = emphasis_of(findings);
    const char* summary =
        !emphasis.marked.empty() ? "The network is too wide to rank its links quickly, so this "
                                   "marks its smallest cuts."
        : emphasis.heat.values.empty() ? "The sites and their links."
        : findings.are_apart
            ? "The redder a link, the more of the largest part's downtime it causes."
            : "The redder a link, the more of the downtime it causes.";
    const bool is_map = placement.is_from_coordinates;
    return card(
        is_map ? "Map" : "Diagram",
        fmt::format(
            "{}{}", summary,
            is_map ? "" : " The sites have no coordinates, so this is a diagram, not a map."),
        in_two_widths([&](double width) {
          return pictures::draw_map(*findings.graph, placement, emphasis, width, host.budget);
        }));
  } catch (const Stopped&) {
    throw;
  } catch (const Error& error) {
    return card("Map", fmt::format("Left out: {}.", error.what()), "");
  }
}

std::string curve_card(const Findings& findings) {
  if (!findings.weaknesses || !findings.weaknesses->curve) return "";
  const Curve& curve = *findings.weaknesses->curve;
  const char* title = "If the links were better or worse";
  if (curve.points.size() < fewest_points) return card(title, too_wide, "");
  pictures::Chart chart{.series = {{"unreliability", {}}},
                        .x = {"q, the chance that a link is down", true},
                        .y = {"Chance of disconnection", true}};
  for (const auto& [q, unreliability] : curve.points) {
    chart.series[0].samples.push_back({q, unreliability});
  }
  for (const auto& [minutes, name] :
       {std::pair(24 * 60.0, "day"), {60, "hour"}, {1, "minute"}, {1 / 60.0, "second"}}) {
    chart.guides.push_back({{0, minutes / minutes_a_year}, fmt::format("1 {} a year", name)});
  }
  if (const Real q = findings.least_q.real();
      findings.least_q == findings.most_q && !findings.weaknesses->risk.is_loose &&
      q >= curve.points.front().q && q <= curve.points.back().q) {
    chart.mark = {{q, findings.weaknesses->risk.value}, "This report"};
  }
  return card(title,
              fmt::format("{} with every link at the same q. {}",
                          findings.are_apart ? "The largest part," : "The network",
                          curve.is_exact ? "The curve is exact."
                                         : "The points are estimates or bounds, good to about 5%."),
              in_two_widths([&](double width) { return pictures::draw_chart(chart, width); }));
}

}  // namespace

std::string as_page(const Findings& findings, const Host& host) {
  const Outline told = outline(findings, most_rows);
  std::string sections;
  for (const Outline::Section& section : told.sections) sections += section_card(section);
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Reliability of {0}</title>
<style>{1}</style>
</head>
<body>
<main>
<header>
<h1>Reliability of {0}</h1>
<p>{2}.</p>
</header>
{3}{4}{5}<div class="columns">
{6}</div>
{7}<footer>Made by Weft. Links are taken to fail independently of each other, and sites never to fail.</footer>
</main>
</body>
</html>
)",
                     escape_markup(told.title), style, escape_markup(told.setting), headline(told),
                     notes(told), map_card(findings, host), sections, curve_card(findings));
}

}  // namespace weft::report
