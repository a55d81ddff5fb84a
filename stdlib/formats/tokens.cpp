#include "stdlib/formats/tokens.hpp"

#include <algorithm>
#include <charconv>

#include "lang/source.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/number/text.hpp"

namespace weft::formats {

std::string_view trim(std::string_view text) {
  constexpr std::string_view spaces = " \t\n";
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

bool equal_in_any_case(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin(),
                                            [&](char x, char y) { return lower(x) == lower(y); });
}

NodeId read_id(std::string_view text) {
  std::int64_t id = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), id);
  const bool is_padded = text.size() > 1 && text[text[0] == '-' ? 1 : 0] == '0';
  if (error == std::errc() && end == text.data() + text.size() && !is_padded &&
      id < node_id_limit && id > -node_id_limit) {
    return id;
  }
  return std::string(text);
}

std::optional<Number> read_number(std::string_view text) {
  text = trim(text);
  for (const std::string_view word : {"inf", "+inf", "infinity"}) {
    if (equal_in_any_case(text, word)) return Number::infinity();
  }
  return parse_number(text);
}

std::optional<Number> read_share(std::string_view text) {
  text = trim(text);
  if (!text.ends_with('%')) return read_number(text);
  const auto percent = read_number(text.substr(0, text.size() - 1));
  return percent && percent->is_finite() ? Number(fraction(*percent, 100).real()) : percent;
}

AttributeValue read_value(std::string_view text) {
  if (auto number = read_number(text)) return std::move(*number);
  return std::string(text);
}

std::string quote(std::string_view text) {
  const std::string_view start = first_characters(text.substr(0, text.find('\n')), 40);
  return '"' + std::string(start) + (start.size() < text.size() ? "...\"" : "\"");
}

}  // namespace weft::formats
