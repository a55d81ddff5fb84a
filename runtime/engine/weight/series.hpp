#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "runtime/number/real.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// A power series with coefficients of one sign. Products are summed term by term, as a Fourier
/// transform would drown the small coefficients in the rounding of the large.
struct Series {
  static Series one() { return {{1}}; }
  [[nodiscard]] bool is_zero() const { return terms.empty(); }

  friend Series operator*(const Series& a, const Series& b);
  Series& operator+=(const Series& other);
  void scale(Real factor);

  /// The coefficients from the power `lowest` on.
  std::vector<Real> terms{};
  std::size_t lowest = 0;
  /// A product keeps no more terms than this.
  std::size_t max_terms = std::numeric_limits<std::size_t>::max();
  /// Polled during a product, since one product can take seconds. It passes to the result.
  const Budget* budget = nullptr;
};

}  // namespace weft
