#pragma once

#include <vector>

#include "runtime/engine/table/reach_rules.hpp"
#include "runtime/network/graph.hpp"
#include "runtime/questions/question.hpp"

namespace weft {

/// A question as one graph of arcs, for the methods that approximate.
struct SpelledOut {
  explicit SpelledOut(const Question& question);

  /// The unreliability, from that with terminals that work.
  [[nodiscard]] Real with_terminals(Real apart) const {
    return std::min<Real>(1, terminals_work.q + terminals_work.p * std::clamp<Real>(apart, 0, 1));
  }

  /// It may have risks. Sources are fed from a root, which is its last node.
  Topology topology;
  /// None if they are all the nodes. The root is among them.
  std::vector<NodeIndex> terminals;
  /// Set if the directions of arcs matter.
  std::optional<Duties> duties;
  std::vector<Crossings<Real>> ports;
  /// One for each vertex, or none if only arcs fail. The terminals must work, which is a factor of
  /// its own, so here they always do.
  std::vector<Chance<Real>> chances;
  Chance<Real> terminals_work{1, 0};
  /// The rounding in all these numbers is no more than that of so many arcs.
  double inputs = 0;

 private:
  void take_arcs(const Graph& graph, const Goal& goal, const Budget& budget);
  void feed(const DirectedGraph<Real>& graph, const Goal& goal, const Budget& budget);
};

/// Throws Error unless it is above 0 and below 1.
void require_relative_error(double error);

}  // namespace weft
