// How numbers are stored, and the conversions between their kinds.
#include "runtime/number/number.hpp"

#include <fmt/core.h>

#include <atomic>
#include <boost/variant2/variant.hpp>

#include "runtime/number/big.hpp"
#include "runtime/support/error.hpp"

namespace weft {

struct BoxedNumber {
  // In the order of Number::Kind.
  boost::variant2::variant<Integer, Fraction, Real> value;
  mutable std::atomic<std::size_t> references = 0;
};

void retain(const BoxedNumber* box) noexcept { ++box->references; }

void release(const BoxedNumber* box) noexcept {
  if (--box->references == 0) {
    delete box;
  }
}

namespace {

template <class T>
Number box(T value) {
  return Number(*new BoxedNumber{
      decltype(BoxedNumber::value)(boost::variant2::in_place_type<T>, std::move(value))});
}

template <class T>
const T* unbox(const Number& number) {
  const auto* held = number.if_boxed();
  return held != nullptr ? get_if<T>(&held->value) : nullptr;
}

}  // namespace

Number::Number(Real value) : form_(Form::plain), word_{.real = value.to_double()} {
  if (value.is_nan()) {
    throw Error("the result is not a number");
  }
  if (!value.in_range()) {
    throw Error(abs(value) < 1 ? "the result is too small: reals stop at 1e-1000000000"
                               : "the result is too large: reals stop at 1e+1000000000");
  }
  if (!value.fits_double()) {
    *this = box(value);
  }
}

Number in_any_range(Real value) { return value.in_range() ? Number(value) : box(value); }

Number::Kind Number::kind() const {
  if (const auto* held = if_boxed()) {
    return static_cast<Kind>(held->value.index());
  }
  return if_int64() != nullptr ? Kind::integer : Kind::real;
}

Real Number::other_real() const {
  if (const auto* small = if_int64()) {
    return static_cast<double>(*small);
  }
  if (const auto* wide = unbox<Real>(*this)) {
    return *wide;
  }
  return to_real(to_fraction(*this));
}

void require_integer_bits(double bits) {
  if (bits > max_integer_bits) {
    const double digits_per_bit = std::log10(2.0);
    throw OutOfReach(
        fmt::format("this needs an integer of about {:.3g} digits, and the limit is {:.3g}",
                    bits * digits_per_bit, max_integer_bits * digits_per_bit),
        "reals have no such limit: write 2.0 for 2");
  }
}

double bit_count(const Integer& value) {
  return static_cast<double>(mpz_sizeinbase(value.get_mpz_t(), 2));
}

double bit_count(const Fraction& value) {
  return std::max(bit_count(value.get_num()), bit_count(value.get_den()));
}

Number to_number(Integer value) {
  return value.fits_slong_p() ? Number(value.get_si()) : box(std::move(value));
}

Number to_number(Fraction value) { return box(std::move(value)); }

Integer to_integer(const Number& value) {
  const auto* small = value.if_int64();
  return small != nullptr ? Integer(*small) : get<Integer>(value.if_boxed()->value);
}

Fraction to_fraction(const Number& value) {
  if (const auto* fraction = unbox<Fraction>(value)) {
    return *fraction;
  }
  if (value.is_integer()) {
    return {to_integer(value)};
  }
  if (!value.is_finite()) {
    throw Error("inf has no exact value");
  }
  const auto [fraction, exponent] = value.real().parts();
  const auto shift = static_cast<mp_bitcnt_t>(std::abs(exponent));
  require_integer_bits(static_cast<double>(shift));
  return exponent < 0 ? Fraction(Fraction(fraction) >> shift)
                      : Fraction(Fraction(fraction) << shift);
}

Real to_real(const Integer& value) { return to_real(Fraction(value)); }

Real to_real(const Fraction& value) {
  // Divide out 62 or 63 bits. A remainder sets the last of them, so that rounding to 53 is right.
  Integer top = abs(value.get_num());
  Integer bottom = value.get_den();
  const auto exponent = static_cast<std::int64_t>(bit_count(top) - bit_count(bottom)) - 62;
  (exponent < 0 ? top : bottom) <<= static_cast<mp_bitcnt_t>(std::abs(exponent));
  Integer rest;
  mpz_tdiv_qr(top.get_mpz_t(), rest.get_mpz_t(), top.get_mpz_t(), bottom.get_mpz_t());
  const std::uint64_t bits = top.get_ui() | (rest != 0 ? 1U : 0U);
  return Real::scaled(static_cast<double>(bits) * sgn(value), exponent);
}

}  // namespace weft
