#pragma once

#include "runtime/number/number.hpp"

namespace weft {

/// The term coefficient * h^order that a positive function comes close to as h goes to 0.
/// Orders are integers or fractions, as a rounded one could break a tie. Zero has infinite order.
struct Leading {
  static Leading one() { return {1, 0}; }
  [[nodiscard]] bool is_zero() const { return !order.is_finite(); }

  friend Leading operator*(const Leading& a, const Leading& b) {
    return a.is_zero() || b.is_zero() ? Leading{}
                                      : Leading{a.coefficient * b.coefficient, a.order + b.order};
  }

  Leading& operator+=(const Leading& other) {
    if (other.is_zero()) return *this;
    const auto comparison = is_zero() ? std::strong_ordering::less : other.order <=> order;
    if (std::is_lt(comparison)) *this = other;
    if (std::is_eq(comparison)) coefficient = coefficient + other.coefficient;
    return *this;
  }

  /// A whole coefficient stays exact below this. Through a recursion, its digits would soon
  /// outnumber the bytes of any machine.
  static constexpr double exact_below = 1e100;

  [[nodiscard]] Leading rounded(Real limit = exact_below) const {
    return coefficient.real() < limit ? *this : Leading{coefficient.real(), order};
  }

  Number coefficient = 0;
  Number order = Number::infinity();
};

}  // namespace weft
