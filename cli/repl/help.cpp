#include "cli/repl/help.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace weft::cli {
namespace {

/// Breaks a paragraph into lines. All but the first are indented.
std::string wrapped(std::string_view text, std::string_view indent = "") {
  constexpr std::size_t width = 76;
  std::string lines;
  for (std::size_t end = 0; text.size() > width && (end = text.rfind(' ', width)) < text.size();) {
    lines += fmt::format("{}\n{}", text.substr(0, end), indent);
    text.remove_prefix(end + 1);
  }
  return fmt::format("{}{}\n", lines, text);
}

}  // namespace

std::string list_topics(std::span<const ReferenceEntry> reference) {
  std::string text;
  for (auto entry = reference.begin(); entry != reference.end();) {
    const std::string& topic = entry->topic;
    std::string names = topic + ':';
    for (; entry != reference.end() && entry->topic == topic; ++entry) names += ' ' + entry->name;
    text += wrapped(names, "  ");
  }
  return text;
}

std::string explain(const ReferenceEntry& entry) {
  return fmt::format("{}\n\n{}{}\n> {}\n{}\n", entry.signature, wrapped(entry.description),
                     wrapped("Cost: " + entry.cost), entry.example, entry.result);
}

}  // namespace weft::cli
