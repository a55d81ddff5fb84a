#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "runtime/number/number.hpp"

namespace weft {

constexpr std::string_view decimal_digits = "0123456789";

/// Reads the whole text as an integer ("-12") or a real ("1.5", ".5", "1e-400", "inf"), whatever
/// the locale. Gives nothing for other text, and throws Error for a number that is out of range.
[[nodiscard]] std::optional<Number> parse_number(std::string_view text);

/// As Python writes it: "12", "1/3", "2.0", "1e-05", "inf". A real has the fewest digits that
/// read back as itself.
[[nodiscard]] std::string to_string(const Number& value);

/// Formats by one of fmt's specs, such as ">10.3e", or as a percentage by ".3%". Throws Error if
/// the spec does not suit.
[[nodiscard]] std::string format_number(const Number& value, std::string_view spec);

}  // namespace weft
