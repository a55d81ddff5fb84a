#pragma once

#include "runtime/number/number.hpp"

namespace weft {

/// The exact quotient of two numbers, as a fraction. A real stands for its shortest decimal.
Number fraction(const Number& top, const Number& bottom);

Number abs(const Number& x);
/// These three give integers. round() takes a half to the even neighbour.
Number floor(const Number& x);
Number ceil(const Number& x);
Number round(const Number& x);
/// Rounds to a number of decimal places, and keeps the kind of x.
Number round(const Number& x, std::int64_t places);

Number sqrt(const Number& x);
Number exp(const Number& x);
Number log(const Number& x);
Number log2(const Number& x);
Number log10(const Number& x);
/// The angle of the point (x, y), from -pi to pi.
Number atan2(const Number& y, const Number& x);

/// 1 - x for x in [0, 1], where a real stands for its shortest decimal.
Number complement(const Number& x);

}  // namespace weft
