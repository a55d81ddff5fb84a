#pragma once

#include "runtime/engine/flat.hpp"
#include "runtime/questions/reliability/rates.hpp"

namespace weft {

/// A question as one graph of arcs, for the methods that do not follow a recursion.
struct SpelledOut : Flat<Rated> {
  /// No risk may be on a node. If it `sets_terminals_apart`, their own failures are in
  /// `terminals_work`, and in the graph they never fail.
  SpelledOut(const Question& question, bool sets_terminals_apart);

  /// The unreliability, from that with terminals that work.
  [[nodiscard]] Real with_terminals(Real apart) const {
    return std::min<Real>(1, terminals_work.q + terminals_work.p * std::clamp<Real>(apart, 0, 1));
  }

  Chance<Real> terminals_work{1, 0};
  /// Whether the slopes tell how often things fail.
  bool is_repaired = false;
  /// A bound on the relative error of a product of these weights, one for each edge and vertex.
  double rounding = 0;
};

}  // namespace weft
