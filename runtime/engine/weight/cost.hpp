#pragma once

#include "runtime/number/number.hpp"

namespace weft {

/// The least of several totals: alternatives take the smaller, and parts add up.
struct Cost {
  static Cost one() { return {0}; }
  [[nodiscard]] bool is_zero() const { return !value.is_finite(); }

  friend Cost operator*(const Cost& a, const Cost& b) { return {a.value + b.value}; }
  Cost& operator+=(const Cost& other) {
    if (other.value < value) {
      value = other.value;
    }
    return *this;
  }

  Number value = Number::infinity();
};

}  // namespace weft
