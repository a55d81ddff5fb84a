#pragma once

#include "runtime/engine/weight/weight.hpp"

namespace weft {

/// A number with its derivative.
template <class T>
struct Sloped {
  static Sloped one() { return {1, 0}; }
  [[nodiscard]] bool is_zero() const { return weft::is_zero(value) && weft::is_zero(slope); }

  friend bool operator==(const Sloped&, const Sloped&) = default;
  friend Sloped operator*(const Sloped& a, const Sloped& b) {
    return {a.value * b.value, a.value * b.slope + a.slope * b.value};
  }
  friend Sloped operator/(const Sloped& a, const Sloped& b) {
    const T ratio = a.value / b.value;
    return {ratio, (a.slope - ratio * b.slope) / b.value};
  }
  Sloped& operator+=(const Sloped& other) {
    return *this = {value + other.value, slope + other.slope};
  }

  T value{};
  T slope{};
};

}  // namespace weft
