#pragma once

#include <span>
#include <vector>

#include "runtime/network/topology.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// A largest part of a graph that the loss of no one node would split.
struct Block {
  /// Those of the whole graph's values, one for each edge, that belong to this block.
  template <class T>
  [[nodiscard]] std::vector<T> select(const std::vector<T>& values) const {
    std::vector<T> own;
    own.reserve(edges.size());
    for (const EdgeIndex edge : edges) own.push_back(values[edge]);
    return own;
  }

  Topology topology;
  /// What its nodes and edges are in the whole graph.
  std::vector<NodeIndex> nodes;
  std::vector<EdgeIndex> edges;
};

/// Each edge but a loop is in one block. Two blocks share at most one node.
std::vector<Block> blocks_of(const Topology& topology, const Budget& budget);

}  // namespace weft
