#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace weft {

/// A node's place in a graph that is spelled out.
using NodeIndex = std::uint32_t;
using EdgeIndex = std::uint32_t;

/// The place of an arc or of a whole port, whose source is at `from`.
struct Edge {
  NodeIndex from;
  NodeIndex to;

  [[nodiscard]] bool is_loop() const { return from == to; }
  [[nodiscard]] NodeIndex opposite(NodeIndex node) const { return from == node ? to : from; }
};

/// A bare multigraph on the nodes 0 to node_count - 1.
struct Topology {
  NodeIndex node_count = 0;
  std::vector<Edge> edges;
  /// The source and the sink, if it has them.
  std::optional<Edge> ends;
  /// The nodes of each part that has more than two ends. Only an Exposure has any.
  std::vector<std::vector<NodeIndex>> hyperedges{};
};

}  // namespace weft
