#pragma once

#include <vector>

#include "runtime/questions/questions.hpp"

namespace weft {

/// The chances that nodes work. A failed node takes its arcs with it, and a terminal must work.
struct NodeFailures {
  [[nodiscard]] bool any() const { return !probabilities.empty(); }
  [[nodiscard]] Probability of(Position node) const {
    return any() ? probabilities[probabilities.size() == 1 ? 0 : node] : Probability::of_working(1);
  }

  /// None if nodes never fail; or one for all nodes; or one for each, by Position.
  std::vector<Probability> probabilities{};
};

/// As in questions.hpp, where nodes never fail.
Chance<Real> reliability(const Network& network, const Terminals& terminals,
                         const NodeFailures& nodes, const Budget& budget);
Number exact_reliability(const Network& network, const Terminals& terminals,
                         const NodeFailures& nodes, const Budget& budget);

}  // namespace weft
