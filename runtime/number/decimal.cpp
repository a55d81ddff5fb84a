#include "runtime/number/decimal.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace weft {
namespace {

// GMP's floats have the exponent range, and at this precision their own rounding does not show.
constexpr mp_bitcnt_t precision = 256;

mpf_class times_power_of_two(const mpf_class& value, std::int64_t exponent) {
  const auto shift = static_cast<mp_bitcnt_t>(std::abs(exponent));
  return exponent < 0 ? mpf_class(value >> shift, precision) : mpf_class(value << shift, precision);
}

/// The power of ten of the last digit.
std::int64_t last_place(const Decimal& decimal) {
  return decimal.exponent + 1 - static_cast<std::int64_t>(decimal.digits.size());
}

std::string signed_digits(const Decimal& decimal) {
  return (decimal.negative ? "-" : "") + decimal.digits;
}

}  // namespace

Decimal rounded_decimal(Real value, std::size_t count) {
  if (value.is_zero()) {
    return {false, "0", 0};
  }
  const auto [fraction, exponent] = abs(value).parts();
  mp_exp_t point = 0;
  std::string digits =
      times_power_of_two(mpf_class(fraction, precision), exponent).get_str(point, 10, count);
  return {value < 0, std::move(digits), point - 1};
}

Decimal shortest_decimal(Real value) {
  // A decimal of up to 15 digits survives the trip through a real, and comes back as itself.
  for (const std::size_t count : {15, 16}) {
    if (Decimal decimal = rounded_decimal(value, count); to_real(decimal) == value) {
      return decimal;
    }
  }
  return rounded_decimal(value, 17);
}

Real to_real(const Decimal& decimal) {
  if (std::abs(last_place(decimal)) < 400) {
    return to_real(to_fraction(decimal));  // Exact, so that ties round to even.
  }
  const mpf_class value(fmt::format("{}e{}", signed_digits(decimal), last_place(decimal)),
                        precision, 10);
  mp_exp_t exponent = 0;
  mpf_get_d_2exp(&exponent, value.get_mpf_t());
  return to_real(Fraction(times_power_of_two(value, -exponent))) * Real::scaled(1, exponent);
}

Fraction to_fraction(const Decimal& decimal) {
  const Number digits = to_number(Integer(signed_digits(decimal), 10));
  return to_fraction(digits * pow(to_number(Fraction(10)), last_place(decimal)));
}

std::string scientific(const Decimal& decimal, char mark) {
  return fmt::format("{}{}{}{}{}{:+03}", decimal.negative ? "-" : "", decimal.digits[0],
                     decimal.digits.size() > 1 ? "." : "", decimal.digits.substr(1), mark,
                     decimal.exponent);
}

}  // namespace weft
