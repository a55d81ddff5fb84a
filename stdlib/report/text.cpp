#include <fmt/core.h>

#include <algorithm>

#include "stdlib/report/forms.hpp"
#include "stdlib/report/outline.hpp"

namespace weft::report {
namespace {

constexpr std::size_t rows_on_screen = 4;
constexpr std::size_t screen_width = 80;
constexpr std::size_t widest_column = 56;

std::size_t letters(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

/// Breaks the text at spaces. Its first line starts with `lead`, and the others with four spaces.
std::string wrapped(std::string_view lead, std::string_view text) {
  std::string lines(lead);
  std::size_t used = letters(lead);
  for (bool is_first = true; !text.empty(); is_first = false) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    const bool is_full = used + 1 + letters(word) > screen_width;
    if (!is_first) {
      lines += is_full ? "\n    " : " ";
      used = is_full ? 4 : used + 1;
    }
    lines += word;
    used += letters(word);
  }
  return lines + '\n';
}

std::string section_text(const Outline::Section& section) {
  std::size_t names = 0;
  std::size_t values = 0;
  for (const Outline::Row& row : section.rows) {
    names = std::max(names, std::min(letters(row.name), widest_column));
    if (row.bar >= 0) values = std::max(values, row.value.size());
  }
  std::string summary = section.summary;
  if (summary[0] >= 'A' && summary[0] <= 'Z') summary[0] += 'a' - 'A';
  std::string text = wrapped("", section.title + ": " + summary);
  for (const auto& [name, value, bar] : section.rows) {
    const std::string padding(names - std::min(names, letters(name)), ' ');
    text += value.empty() ? wrapped("  ", name)
                          : fmt::format("  {}{}  {:>{}}\n", name, padding, value, values);
  }
  return text;
}

}  // namespace

std::string as_text(const Findings& findings) {
  const Outline told = outline(findings, rows_on_screen);
  std::string text = wrapped("", told.title + ": " + told.setting);
  for (const std::string& note : told.notes) text += wrapped("  ! ", note);
  text += '\n' + wrapped("", fmt::format("{}: {}", told.question, told.chance));
  text += fmt::format("  {} nines, or {} of downtime a year.\n", told.nines, told.downtime);
  text += wrapped("  ", told.method + '.');
  for (const Outline::Section& section : told.sections) text += '\n' + section_text(section);
  return text;
}

}  // namespace weft::report
