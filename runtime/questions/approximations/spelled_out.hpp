#pragma once

#include <vector>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/questions/question.hpp"

namespace weft {

/// A question as one graph of arcs, for the methods that approximate.
struct SpelledOut {
  explicit SpelledOut(const Question& question);

  /// The unreliability, from that with terminals that work.
  [[nodiscard]] Real with_terminals(Real apart) const {
    return std::min<Real>(1, terminals_work.q + terminals_work.p * std::clamp<Real>(apart, 0, 1));
  }

  Topology topology;
  /// None if they are all the nodes.
  std::vector<NodeIndex> terminals;
  std::vector<Chance<Real>> arcs;
  /// Empty if nodes never fail. The terminals must work, which is a factor of its own, so here
  /// they always do.
  std::vector<Chance<Real>> nodes;
  Chance<Real> terminals_work{1, 0};
};

/// Throws Error unless it is above 0 and below 1.
void require_relative_error(double error);

}  // namespace weft
