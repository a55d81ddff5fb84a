#pragma once

#include <span>
#include <vector>

#include "runtime/network/topology.hpp"
#include "runtime/number/number.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// The shortest paths from one node to all others.
struct ShortestPaths {
  /// Infinite for a node that cannot be reached.
  std::vector<Number> distances;
  /// The last edge of a shortest path, for each other node that is reached.
  std::vector<EdgeIndex> arrivals;
  /// The nodes that are reached, nearest first.
  std::vector<NodeIndex> order;
};

/// If there are `back` lengths, they hold against the direction of each edge.
ShortestPaths shortest_paths(const Topology& topology, std::span<const Number> lengths,
                             NodeIndex start, const Budget& budget,
                             std::span<const Number> back = {});

}  // namespace weft
