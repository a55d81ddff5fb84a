#pragma once

#include <cstdint>
#include <string>

#include "runtime/number/big.hpp"

namespace weft {

/// The number d.ddd * 10^exponent, for the given digits. They do not end in a needless zero.
struct Decimal {
  bool negative = false;
  std::string digits;
  std::int64_t exponent = 0;
};

/// A finite real, rounded to at most `count` digits.
[[nodiscard]] Decimal rounded_decimal(Real value, std::size_t count);
/// The shortest decimal that reads back as this finite real.
[[nodiscard]] Decimal shortest_decimal(Real value);

[[nodiscard]] Real to_real(const Decimal& decimal);
[[nodiscard]] Fraction to_fraction(const Decimal& decimal);
/// Such as "1.25e-07", where `mark` is 'e'.
[[nodiscard]] std::string scientific(const Decimal& decimal, char mark);

}  // namespace weft
