#include "stdlib/report/page/page.hpp"

#include <fmt/format.h>

#include "runtime/number/text.hpp"
#include "stdlib/files/entities.hpp"
#include "stdlib/report/forms.hpp"
#include "stdlib/report/outline.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

using formats::escape_markup;

/// style.css hides the rows past these, until the reader asks for them.
constexpr std::size_t rows_at_first = 10;

std::string list_of_sentences(const std::vector<std::string>& sentences) {
  std::string items;
  for (const std::string& sentence : sentences) {
    items += "<li>" + escape_markup(sentence) + "</li>\n";
  }
  return "<ul>\n" + items + "</ul>\n";
}

std::string opening(const Outline& told) {
  std::string figures;
  for (const auto& [value, caption] : told.headlines) {
    figures += fmt::format("<p><strong>{}</strong> {}</p>\n", escape_markup(value),
                           escape_markup(caption));
  }
  return fmt::format(
      "<section class=\"summary\">\n<div class=\"figures\">\n{}</div>\n{}</section>\n", figures,
      list_of_sentences(told.summary));
}

std::string table_row(const Outline::Row& row) {
  std::string markup =
      fmt::format(R"(<tr data-nodes="{}" data-arcs="{}"><td>{})", fmt::join(row.nodes, " "),
                  fmt::join(row.arcs, " "), escape_markup(row.name));
  if (!row.detail.empty()) markup += " <small>" + escape_markup(row.detail) + "</small>";
  markup += "</td>";
  for (const auto& [text, key] : row.cells) {
    markup +=
        fmt::format(R"(<td data-key="{}">{}</td>)", format_number(key, ".6g"), escape_markup(text));
  }
  return markup + "</tr>\n";
}

std::string section_card(const Outline::Section& section) {
  if (section.rows.empty()) return card(section.title, section.summary, "");
  std::string markup = "<table>\n";
  if (!section.headings.empty()) {
    markup += "<thead><tr>";
    for (const std::string& heading : section.headings) {
      markup += "<th>" + escape_markup(heading) + "</th>";
    }
    markup += "</tr></thead>\n";
  }
  markup += "<tbody>\n";
  for (const Outline::Row& row : section.rows) markup += table_row(row);
  markup += "</tbody>\n</table>\n";
  if (section.rows.size() > rows_at_first) {
    markup += fmt::format("<details><summary>{}</summary></details>\n",
                          counted(section.rows.size() - rows_at_first, "more row"));
  }
  if (const std::string rest = section.rest(section.rows.size()); !rest.empty()) {
    markup += fmt::format("<p class=\"rest\">Not listed here: {}.</p>\n", rest);
  }
  return card(section.title, section.summary, markup, "list");
}

}  // namespace

std::string card(std::string_view title, std::string_view summary, std::string_view markup,
                 std::string_view kind) {
  return fmt::format("<section class=\"{}\">\n<h2>{}</h2>\n{}{}</section>\n", kind,
                     escape_markup(title),
                     summary.empty() ? "" : "<p>" + escape_markup(summary) + "</p>\n", markup);
}

std::string as_page(const Findings& findings, const Host& host) {
  const Outline told = outline(findings);
  std::string body = opening(told) + map_card(findings, host);
  for (const Outline::Section& section : told.sections) body += section_card(section);
  body += curve_card(findings) +
          card("What this report assumes", "", list_of_sentences(told.assumptions));
  if (!told.notes.empty()) {
    body += card("About the data", "", list_of_sentences(told.notes), "notes");
  }
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{0}</title>
<style>
{1}</style>
</head>
<body>
<main>
<header>
<h1>{0}</h1>
<p>{2}. The figures are long-run averages, and rest on the assumptions{3} at the end.</p>
</header>
{4}<footer>Made by Weft.</footer>
</main>
<script>
{5}</script>
</body>
</html>
)",
                     escape_markup(told.title), page_file("style"), escape_markup(told.size),
                     told.notes.empty() ? "" : " and notes", body, page_file("script"));
}

}  // namespace weft::report
