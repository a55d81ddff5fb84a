#pragma once

#include <numeric>
#include <vector>

#include "runtime/network/topology.hpp"

namespace weft {

/// Nodes that are joined into ever larger parts.
class Parts {
 public:
  explicit Parts(NodeIndex node_count) : parents_(node_count), count_(node_count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  /// The node that stands for the part of this one.
  NodeIndex root(NodeIndex node) {
    while (parents_[node] != node) node = parents_[node] = parents_[parents_[node]];
    return node;
  }

  /// False if the edge lies within one part.
  bool join(Edge edge) {
    const NodeIndex from = root(edge.from);
    const NodeIndex to = root(edge.to);
    if (from == to) return false;
    parents_[to] = from;
    --count_;
    return true;
  }

  [[nodiscard]] NodeIndex count() const { return count_; }

 private:
  std::vector<NodeIndex> parents_;
  NodeIndex count_;
};

}  // namespace weft
