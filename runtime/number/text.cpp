#include "runtime/number/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "runtime/number/decimal.hpp"

namespace weft {
namespace {

template <class T>
std::errc read_whole(std::string_view text, T& value) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return end == text.data() + text.size() ? error : std::errc::invalid_argument;
}

/// Reads an unsigned real that is well formed, but outside a double's range.
Real parse_wide(std::string_view text) {
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  const double written = mark < text.size() ? parse_number(text.substr(mark + 1))->to_double() : 0;
  Decimal decimal{.digits = std::string(text.substr(0, mark))};
  const std::size_t point = std::min(decimal.digits.find('.'), mark);
  decimal.digits.erase(point, 1);
  decimal.exponent = static_cast<std::int64_t>(std::clamp(written, -1e12, 1e12)) +
                     static_cast<std::int64_t>(point) - 1;
  return to_real(decimal);
}

std::optional<Number> parse_unsigned(std::string_view text) {
  if (text == "inf") {
    return Number::infinity();
  }
  if (text.empty() || (text[0] != '.' && decimal_digits.find(text[0]) == std::string_view::npos)) {
    return std::nullopt;
  }
  if (std::int64_t small = 0; read_whole(text, small) == std::errc()) {
    return small;
  }
  if (text.find_first_not_of(decimal_digits) == std::string_view::npos) {
    require_integer_bits(static_cast<double>(text.size()) * std::log2(10.0));
    return to_number(Integer(std::string(text), 10));
  }
  double value = 0;
  const std::errc error = read_whole(text, value);
  if (error == std::errc::invalid_argument) {
    return std::nullopt;
  }
  return error == std::errc() && (std::isnormal(value) || value == 0) ? value : parse_wide(text);
}

}  // namespace

std::optional<Number> parse_number(std::string_view text) {
  const bool negative = text.starts_with('-');
  const auto size = parse_unsigned(text.substr(negative || text.starts_with('+') ? 1 : 0));
  return size && negative ? -*size : size;
}

std::string to_string(const Number& value) {
  if (const auto* small = value.if_int64()) {
    return std::to_string(*small);
  }
  if (const auto* plain = value.if_double()) {
    const std::string text = fmt::format("{}", *plain);
    return text.find_first_of(".en") == std::string::npos ? text + ".0" : text;
  }
  return value.kind() == Number::Kind::real ? scientific(shortest_decimal(value.real()), 'e')
                                            : to_fraction(value).get_str();
}

}  // namespace weft
