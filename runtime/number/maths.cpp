#include "runtime/number/maths.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "runtime/number/big.hpp"
#include "runtime/number/decimal.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

Real non_negative(const Number& x, const char* function) {
  if (x < 0) {
    throw Error(fmt::format("{} needs a number that is not negative, but it is {}", function,
                            to_string(x)));
  }
  return x.real();
}

Fraction as_written(const Number& x) {
  return x.kind() == Number::Kind::real && x.is_finite() ? to_fraction(shortest_decimal(x.real()))
                                                         : to_fraction(x);
}

}  // namespace

Number fraction(const Number& top, const Number& bottom) {
  return to_number(as_written(top)) / to_number(as_written(bottom));
}

Number abs(const Number& x) { return x < 0 ? -x : x; }

Number floor(const Number& x) {
  if (abs(x.real()) < 0x1p52 && x.kind() == Number::Kind::real) {
    const auto whole = static_cast<std::int64_t>(x.to_double());
    return x < whole ? whole - 1 : whole;
  }
  const Fraction exact = to_fraction(x);
  Integer whole;
  mpz_fdiv_q(whole.get_mpz_t(), exact.get_num_mpz_t(), exact.get_den_mpz_t());
  return to_number(std::move(whole));
}

Number ceil(const Number& x) { return -floor(-x); }

Number round(const Number& x) {
  const Number below = floor(x);
  const std::strong_ordering side = x * 2 <=> below * 2 + 1;
  return std::is_lt(side) || (std::is_eq(side) && below % 2 == 0) ? below : below + 1;
}

Number round(const Number& x, std::int64_t places) {
  if (!x.is_finite()) {
    return x;
  }
  const Number scale = pow(fraction(10, 1), places);
  Number rounded = round(to_number(to_fraction(x)) * scale) / scale;
  switch (x.kind()) {
    case Number::Kind::integer: return floor(rounded);
    case Number::Kind::fraction: return rounded;
    default: return rounded.real();
  }
}

Number sqrt(const Number& x) { return sqrt(non_negative(x, "sqrt")); }
Number exp(const Number& x) { return exp(x.real()); }
Number log(const Number& x) { return log(non_negative(x, "log")); }
Number log2(const Number& x) { return log2(non_negative(x, "log2")); }
Number log10(const Number& x) { return log10(non_negative(x, "log10")); }

Number atan2(const Number& y, const Number& x) {
  const Real up = y.real();
  const Real across = x.real();
  // So small an angle is its own tangent, which a double may not hold.
  if (across > 0 && abs(up) < across * 1e-100) return up / across;
  const Real scale = up.fits_double() && across.fits_double() ? 1 : std::max(abs(up), abs(across));
  const auto scaled = [&](Real side) {
    return (side.is_finite() ? side / scale : side).to_double();
  };
  return std::atan2(scaled(up), scaled(across));
}

Number complement(const Number& x) {
  const double* value = x.if_double();
  if (value == nullptr) {
    return 1 - x;
  }
  // No two decimals of 15 places share a double, so one that round-trips is the shortest.
  const auto places = static_cast<double>(static_cast<std::int64_t>(*value * 1e15 + 0.25));
  if (places / 1e15 == *value) {
    return (1e15 - places) / 1e15;
  }
  if (*value < 0.92) {
    return 1 - *value;  // Away from 1, the bits and the decimal agree to the last digit or so.
  }
  // "0.ddd", with at most 17 digits.
  std::array<char, 24> text{};
  text.fill('0');
  std::to_chars(text.begin(), text.end(), *value);
  std::int64_t digits = 0;
  std::from_chars(&text[2], &text[2 + 17], digits);
  return static_cast<double>(100'000'000'000'000'000 - digits) / 1e17;
}

}  // namespace weft
