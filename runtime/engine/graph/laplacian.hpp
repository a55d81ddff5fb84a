#pragma once

#include <span>

#include "runtime/network/topology.hpp"
#include "runtime/number/big.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// Sums, over the spanning trees of a connected graph without loops, the product of the positive
/// weights of their edges. By Kirchhoff's theorem that is a cofactor of the graph's Laplacian.
class Laplacian {
 public:
  /// Throws OutOfReach if the factors of the matrix would be too large.
  Laplacian(Topology topology, const Budget& budget);

  [[nodiscard]] Real cofactor(std::span<const Real> weights) const;
  /// Throws OutOfReach if numbers of this many bits would take too long.
  [[nodiscard]] Fraction exact_cofactor(std::span<const Fraction> weights, double bits) const;

 private:
  /// Its nodes stand in the order of their elimination, and each edge runs to the later node.
  Topology topology_;
  const Budget& budget_;
  /// The multiply-adds of an elimination.
  double operations_ = 0;
};

}  // namespace weft
