#pragma once

#include <numeric>
#include <vector>

#include "runtime/engine/fold.hpp"
#include "runtime/questions/questions.hpp"

namespace weft {

/// The simplest way to say the same: a list of just the ends, or of every node, becomes that kind.
/// A list that stays is sorted and has no repeats. Throws Error if the terminals do not exist.
Terminals simplest(const Network& network, Terminals terminals);

/// The source and the sink of a topology that has them.
inline std::vector<NodeIndex> end_nodes(const Topology& topology) {
  return {topology.ends.value().from, topology.ends.value().to};
}

/// The terminals as nodes of a network that is fully opened; none if they are all its nodes.
inline std::vector<NodeIndex> terminal_nodes(const Terminals& terminals, const Topology& opened) {
  if (terminals.kind == Terminals::Kind::ends) return end_nodes(opened);
  return {terminals.nodes.begin(), terminals.nodes.end()};
}

/// Sums up what lies between the ends, or between listed terminals. The algebra has
/// `between(topology, ports, terminals)` for a graph.
template <Algebra A>
typename A::Summary fold_between(const Network& network, const Terminals& terminals, A algebra,
                                 const Budget& budget) {
  Fold fold(algebra, budget);
  if (terminals.kind == Terminals::Kind::ends) {
    return fold(*network, Scope::port);
  }
  const Exposure graph = expose(*network, terminals.nodes, budget);
  std::vector<NodeIndex> first_nodes(terminals.nodes.size());
  std::iota(first_nodes.begin(), first_nodes.end(), 0);
  return algebra.between(graph.topology, fold(graph.ports), std::move(first_nodes));
}

/// The two terminals of a question that takes just two; they may be one node twice.
/// Throws Error, which names the `question`, for any other number.
Ends terminal_pair(const Network& network, const Terminals& terminals, const char* question);

}  // namespace weft
