#include "lang/source.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace weft {
namespace {

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }

}  // namespace

std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

std::string_view first_characters(std::string_view text, std::size_t count) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (starts_character(text[i]) && count-- == 0) return text.substr(0, i);
  }
  return text;
}

std::size_t Place::line() const {
  return 1 + static_cast<std::size_t>(std::ranges::count(source->at({0, span.begin}), '\n'));
}

std::size_t Place::column() const {
  return 1 + count_characters(source->at({whole_line().begin, span.begin}));
}

Span Place::whole_line() const {
  const std::string& text = source->text;
  const std::size_t previous_end = source->at({0, span.begin}).rfind('\n');
  const std::size_t begin = previous_end == std::string_view::npos ? 0 : previous_end + 1;
  const std::size_t end = std::min(text.find_first_of("\r\n", span.begin), text.size());
  return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

std::string Place::to_string() const {
  return fmt::format("{}:{}:{}", source->name, line(), column());
}

}  // namespace weft
