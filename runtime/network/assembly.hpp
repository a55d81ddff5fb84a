#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "runtime/network/opening.hpp"
#include "runtime/network/timeline.hpp"

namespace weft {

/// A graph under construction, whose nodes can be merged. A piece is all that was added since a
/// mark.
///
/// Nodes are ordered as they were added, a merged node counting where it first came, until series
/// or parallel orders some as its edges first meet them. Both are moments on one timeline, so a
/// node moves there once, however deeply terms nest.
class Assembly {
 public:
  /// The state of the assembly at some moment.
  struct Mark {
    NodeIndex node = 0;
    EdgeIndex edge = 0;
    Timeline::Moment moment = 0;
    std::uint32_t heir = 0;
    std::uint32_t node_risk = 0;
  };

  [[nodiscard]] Mark mark() const;
  NodeIndex add_node();
  void add_heir(NodeIndex node, Opening::Origin origin) { heirs_.push_back({node, origin}); }
  void add_edge(Edge edge, Network port, Opening::Origin origin = {});
  void add_node_risk(NodeIndex node, Risk risk) { node_risks_.emplace_back(node, std::move(risk)); }
  Network& port(EdgeIndex edge) { return ports_[edge]; }
  void merge(NodeIndex a, NodeIndex b);
  /// Orders the nodes from `first` on as edges first meet them, and then those that none meets.
  void order_by_edges(NodeIndex first);

  NodeIndex node_at(Mark piece, Position position);
  /// Removes the newest piece, and returns it with its nodes in order.
  Opening take(Mark piece);

 private:
  static constexpr Timeline::Moment never = std::numeric_limits<Timeline::Moment>::max();

  struct Node {
    /// A node that came earlier and is the same, or the node itself.
    NodeIndex same_as;
    Timeline::Moment stands_at;
    Timeline::Moment first_met = never;
  };

  NodeIndex root(NodeIndex node);
  /// Removes the nodes from `first` on from `unordered_`, and gives them.
  std::vector<NodeIndex> take_unordered(NodeIndex first);

  std::vector<Node> nodes_;
  /// Those that do not stand where an edge first meets them, in rising order.
  std::vector<NodeIndex> unordered_;
  Timeline timeline_;
  std::vector<Edge> edges_;
  std::vector<Network> ports_;
  std::vector<Opening::Origin> edge_origins_;
  std::vector<Opening::Heir> heirs_;
  NodeRisks node_risks_;
};

}  // namespace weft
