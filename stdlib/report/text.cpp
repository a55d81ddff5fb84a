#include <fmt/core.h>

#include <algorithm>

#include "stdlib/files/tokens.hpp"
#include "stdlib/report/forms.hpp"
#include "stdlib/report/outline.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {
namespace {

constexpr std::size_t rows_on_screen = 4;
constexpr std::size_t screen_width = 80;

std::size_t letters(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

/// Breaks the text at spaces. Its first line starts with `lead`, and the others with as many
/// spaces.
std::string wrapped(std::string_view lead, std::string_view text) {
  std::string lines(lead);
  const std::size_t indent = letters(lead);
  std::size_t used = indent;
  for (bool is_first = true; !text.empty(); is_first = false) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    const bool is_full = used + 1 + letters(word) > screen_width;
    if (!is_first) {
      lines += is_full ? '\n' + std::string(indent, ' ') : " ";
      used = is_full ? indent : used + 1;
    }
    lines += word;
    used += letters(word);
  }
  return lines + '\n';
}

/// The first rows, each after its first cell.
std::string section_text(const Outline::Section& section) {
  std::string text = section.title;
  if (section.headings.size() > 1 && !section.rows.empty()) {
    text += ", by " + formats::lower_case(section.headings[1]);
  }
  text += '\n' + wrapped("  ", section.summary);
  const auto rows = first(section.rows, rows_on_screen);
  std::size_t width = 0;
  for (const Outline::Row& row : rows) {
    if (!row.cells.empty()) width = std::max(width, letters(row.cells[0].text));
  }
  for (const Outline::Row& row : rows) {
    text +=
        wrapped(row.cells.empty() ? "    " : fmt::format("    {:>{}}  ", row.cells[0].text, width),
                row.detail.empty() ? row.name : fmt::format("{} ({})", row.name, row.detail));
  }
  const std::string rest = section.rest(rows.size());
  return rest.empty() ? text : fmt::format("{}    and {}\n", text, rest);
}

}  // namespace

std::string as_text(const Findings& findings) {
  const Outline told = outline(findings);
  std::string text = wrapped("", told.title + ": " + told.size);
  for (const std::string& note : told.notes) text += wrapped("  ! ", note);
  text += '\n';
  for (const std::string& sentence : told.summary) text += wrapped("", sentence);
  for (const Outline::Section& section : told.sections) text += '\n' + section_text(section);
  if (const auto& pieces = findings.pieces) {
    text += fmt::format("\nPieces: {:.4f} on average, with a standard deviation of {}.\n",
                        pieces->mean.to_double(), rounded(sqrt(pieces->variance)));
  }
  text += "\nAssumptions\n";
  for (const std::string& sentence : told.assumptions) text += wrapped("  - ", sentence);
  return text;
}

}  // namespace weft::report
