#pragma once

#include <gmpxx.h>

#include "runtime/number/number.hpp"

namespace weft {

using Integer = mpz_class;
using Fraction = mpq_class;

/// The most bits in an integer. GMP can be neither interrupted nor refused memory, so sizes are
/// checked before each call, and this one keeps a call under a second or so.
constexpr double max_integer_bits = 1 << 25U;

/// Throws OutOfReach if an integer of this size is too large to compute.
void require_integer_bits(double bits);

[[nodiscard]] double bit_count(const Integer& value);
[[nodiscard]] double bit_count(const Fraction& value);

[[nodiscard]] Number to_number(Integer value);
[[nodiscard]] Number to_number(Fraction value);

/// A real that may be out of range. Any result that is still out of range is an error.
[[nodiscard]] Number in_any_range(Real value);

/// The value of an integer.
[[nodiscard]] Integer to_integer(const Number& value);
/// The exact value of a finite number; for a real, that of its bits.
[[nodiscard]] Fraction to_fraction(const Number& value);

/// Rounded to nearest.
[[nodiscard]] Real to_real(const Integer& value);
[[nodiscard]] Real to_real(const Fraction& value);

}  // namespace weft
