#include "lang/diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace weft {
namespace {

constexpr std::size_t inner_calls_kept = 5;
constexpr std::size_t outer_calls_kept = 3;
constexpr std::size_t excerpt_width = 100;
constexpr std::size_t context_width = 40;
constexpr std::string_view ellipsis = "...";

/// A line of source, and which of its characters to underline.
struct Excerpt {
  std::string text;
  std::size_t start;
  std::size_t width;
};

Excerpt excerpt_of(const Place& place) {
  const Span line = place.whole_line();
  std::string_view text = place.source->at(line);
  const Span marked{place.span.begin, std::clamp(place.span.end, place.span.begin, line.end)};
  Excerpt excerpt{"", place.column() - 1, count_characters(place.source->at(marked))};

  if (count_characters(text) > excerpt_width && excerpt.start > context_width + ellipsis.size()) {
    text.remove_prefix(first_characters(text, excerpt.start - context_width).size());
    excerpt.text = ellipsis;
    excerpt.start = ellipsis.size() + context_width;
  }
  const std::string_view shown = first_characters(text, excerpt_width);
  excerpt.text += shown;
  excerpt.width = std::min(excerpt.width, count_characters(excerpt.text) - excerpt.start);
  if (shown.size() < text.size()) excerpt.text += ellipsis;

  // Tabs would shift the underline, and other control characters could steer the terminal.
  std::ranges::replace_if(
      excerpt.text, [](unsigned char c) { return c < ' '; }, ' ');
  return excerpt;
}

std::string describe(const Trace::Entry& entry) {
  const std::string place = entry.place.to_string();
  if (entry.function.empty()) return "imported at " + place;
  const std::string times = entry.times > 1 ? fmt::format(" ({} times)", entry.times) : "";
  return fmt::format("in {}, called at {}{}", entry.function, place, times);
}

}  // namespace

void Trace::add(std::string_view function, const Place& place) {
  if (!entries_.empty() && entries_.back().place == place && entries_.back().function == function) {
    ++entries_.back().times;
    return;
  }
  if (entries_.size() == inner_calls_kept + outer_calls_kept) {
    const auto dropped = entries_.begin() + inner_calls_kept;
    std::next(dropped)->omitted_before = dropped->omitted_before + dropped->times;
    entries_.erase(dropped);
  }
  entries_.push_back({std::string(function), place});
}

std::string Diagnostic::render() const {
  std::string out = fmt::format("error: {}\n", message);
  std::string margin = " ";
  if (place.source) {
    const std::string line = std::to_string(place.line());
    const Excerpt excerpt = excerpt_of(place);
    margin.assign(line.size(), ' ');
    out += fmt::format("{0}--> {1}\n{0} |\n{2} | {3}\n{0} | {4}{5}\n", margin, place.to_string(),
                       line, excerpt.text, std::string(excerpt.start, ' '),
                       std::string(std::max<std::size_t>(excerpt.width, 1), '^'));
  }
  if (!hint.empty()) out += fmt::format("{} = hint: {}\n", margin, hint);
  for (const Trace::Entry& entry : trace.entries()) {
    if (entry.omitted_before > 0) {
      out += fmt::format("{} = ... and {} more ...\n", margin, entry.omitted_before);
    }
    out += fmt::format("{} = {}\n", margin, describe(entry));
  }
  return out;
}

}  // namespace weft
