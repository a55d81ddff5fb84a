// The operators of Number.
#include <algorithm>
#include <functional>

#include "runtime/number/big.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

using Kind = Number::Kind;

Kind common_kind(const Number& a, const Number& b) { return std::max(a.kind(), b.kind()); }

/// Reads a double, or an integer that a double holds exactly.
bool read_plain(const Number& number, double& real) {
  const std::int64_t* integer = number.if_int64();
  if (number.if_double() != nullptr) real = *number.if_double();
  if (integer != nullptr) real = static_cast<double>(*integer);
  return number.if_double() != nullptr || (integer != nullptr && std::abs(real) < 0x1p53);
}

/// Whether one is a double, and doubles hold both.
bool are_plain(const Number& a, const Number& b, double& x, double& y) {
  return (a.if_double() != nullptr || b.if_double() != nullptr) && read_plain(a, x) &&
         read_plain(b, y);
}

/// Applies `operation` in the given kind of number.
template <class Operation>
Number apply(Kind kind, const Number& a, const Number& b, Operation operation) {
  if (kind == Kind::real) {
    return operation(a.real(), b.real());
  }
  const Fraction x = to_fraction(a);
  const Fraction y = to_fraction(b);
  // No operation more than doubles the size, so checking the result afterwards is safe.
  Fraction result = operation(x, y);
  require_integer_bits(bit_count(result));
  return kind == Kind::integer ? to_number(std::move(result.get_num()))
                               : to_number(std::move(result));
}

void require_divisor(const Number& b) {
  if (b == 0) {
    throw Error("division by zero");
  }
}

Number exact_power(const Number& base, const Number& exponent) {
  const Fraction x = exponent < 0 ? Fraction(1 / to_fraction(base)) : to_fraction(base);
  Number times = abs(exponent);
  if (x.get_den() == 1 && abs(x.get_num()) <= 1) {
    times = std::min(times, 2 + times % 2);  // The powers of 0, 1 and -1 repeat.
  } else {
    const Integer larger = std::max<Integer>(abs(x.get_num()), x.get_den());
    require_integer_bits(log2(to_real(larger)) * times.to_double());
  }
  const auto count = static_cast<std::uint64_t>(*times.if_int64());
  Fraction result;
  mpz_pow_ui(result.get_num_mpz_t(), x.get_num_mpz_t(), count);
  mpz_pow_ui(result.get_den_mpz_t(), x.get_den_mpz_t(), count);
  return base.is_integer() ? to_number(std::move(result.get_num())) : to_number(std::move(result));
}

}  // namespace

Number detail::add(const Number& a, const Number& b) {
  double x = 0;
  double y = 0;
  if (are_plain(a, b, x, y) && (std::isnormal(x + y) || std::isinf(x) != std::isinf(y))) {
    return x + y;
  }
  return apply(common_kind(a, b), a, b, std::plus<>());
}

Number operator-(const Number& a, const Number& b) {
  std::int64_t difference = 0;
  if (a.if_int64() != nullptr && b.if_int64() != nullptr &&
      !__builtin_sub_overflow(*a.if_int64(), *b.if_int64(), &difference)) {
    return difference;
  }
  return apply(common_kind(a, b), a, b, std::minus<>());
}

Number operator-(const Number& a) { return a.kind() == Kind::real ? Number(-a.real()) : 0 - a; }

Number operator*(const Number& a, const Number& b) {
  std::int64_t product = 0;
  if (a.if_int64() != nullptr && b.if_int64() != nullptr &&
      !__builtin_mul_overflow(*a.if_int64(), *b.if_int64(), &product)) {
    return product;
  }
  return apply(common_kind(a, b), a, b, std::multiplies<>());
}

Number operator/(const Number& a, const Number& b) {
  require_divisor(b);
  const Kind kind = common_kind(a, b);
  if (kind != Kind::integer) {
    return apply(kind, a, b, std::divides<>());
  }
  const bool exact_as_reals = std::max(abs(a.real()), abs(b.real())) < 0x1p53;
  return exact_as_reals ? a.real() / b.real() : to_real(Fraction(to_fraction(a) / to_fraction(b)));
}

Number floor_divide(const Number& a, const Number& b) {
  require_divisor(b);
  if (a.if_int64() != nullptr && b.if_int64() != nullptr && b != -1) {
    const auto [quotient, rest] = std::div(*a.if_int64(), *b.if_int64());
    return rest != 0 && (rest < 0) != (b < 0) ? quotient - 1 : quotient;
  }
  if (!b.is_finite() && a.is_finite()) {
    return a != 0 && (a < 0) != (b < 0) ? -1.0 : 0.0;
  }
  const Number quotient = floor(to_number(Fraction(to_fraction(a) / to_fraction(b))));
  return common_kind(a, b) == Kind::real ? Number(quotient.real()) : quotient;
}

Number operator%(const Number& a, const Number& b) {
  if (common_kind(a, b) != Kind::real) {
    return a - b * floor_divide(a, b);
  }
  if (!b.is_finite()) {
    return floor_divide(a, b) == 0 ? a.real() : b.real();
  }
  return (to_number(to_fraction(a)) % to_number(to_fraction(b))).real();
}

Number pow(const Number& base, const Number& exponent) {
  if (exponent < 0) {
    require_divisor(base);
  }
  if (exponent.is_integer() &&
      (base.kind() == Kind::fraction || (base.is_integer() && exponent >= 0))) {
    return exact_power(base, exponent);
  }
  if (base < 0 && exponent.is_integer()) {
    // A real would lose the parity of a large exponent.
    const Real size = pow(-base.real(), exponent.real());
    return exponent % 2 == 0 ? size : -size;
  }
  return pow(base.real(), exponent.real());
}

std::strong_ordering detail::compare(const Number& a, const Number& b) {
  if (double x = 0, y = 0; are_plain(a, b, x, y)) {
    return static_cast<int>(x > y) <=> static_cast<int>(x < y);
  }
  // Rounding keeps order, so exact values matter only where the reals tie.
  const std::partial_ordering rounded = a.real() <=> b.real();
  if (!std::is_eq(rounded)) {
    return std::is_lt(rounded) ? std::strong_ordering::less : std::strong_ordering::greater;
  }
  const auto exact_as_real = [](const Number& x) {
    return x.kind() == Kind::real || (x.is_integer() && abs(x.real()) < 0x1p53);
  };
  if (exact_as_real(a) && exact_as_real(b)) {
    return std::strong_ordering::equal;
  }
  return cmp(to_fraction(a), to_fraction(b)) <=> 0;
}

}  // namespace weft
