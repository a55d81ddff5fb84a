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

/// The risks that the port on an edge depends on.
struct EdgeRisks {
  std::vector<std::uint32_t> risks{};
  /// Where its cases start among the ports. It has one for each set of those risks, or if it asks
  /// only whether any has struck, two.
  std::uint32_t first_case = 0;
  bool asks_any = false;

  [[nodiscard]] std::size_t cases() const { return asks_any ? 2 : std::size_t{1} << risks.size(); }
};

/// A bare multigraph on the nodes 0 to node_count - 1.
struct Topology {
  NodeIndex node_count = 0;
  std::vector<Edge> edges;
  /// The source and the sink, if it has them.
  std::optional<Edge> ends;
  /// The nodes of each part that has more than two ends. Only an Exposure has any.
  std::vector<std::vector<NodeIndex>> hyperedges{};
  /// Only a solver gives it risks, and then one of `edge_risks` to each edge.
  std::uint32_t risk_count = 0;
  std::vector<EdgeRisks> edge_risks{};

  /// To a plan, the risks are vertices that follow the nodes.
  [[nodiscard]] NodeIndex vertex_count() const { return node_count + risk_count; }
};

}  // namespace weft
