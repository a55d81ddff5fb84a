#pragma once

#include <span>
#include <vector>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/engine/weight/circuit.hpp"

namespace weft {

struct Derivatives {
  Real unreliability;
  /// For each chance, the reliability when its event is sure, less that when it is impossible.
  std::vector<Real> slopes;
};

/// Runs a recorded question about connection backwards. Inputs 2i and 2i + 1 are the p and q of
/// chance i, and each term of the circuit must hold just one of the two. It must not divide.
///
/// A slope is a difference that may cancel to any depth. It has ten sure digits if it is at least
/// 1e-30 of the larger of its two terms. One that is lost in their rounding is 0.
Derivatives differentiate(const Circuit& circuit, Chance<Wire> result,
                          std::span<const Chance<Real>> chances, const Budget& budget);

}  // namespace weft
