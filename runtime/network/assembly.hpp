#pragma once

#include <vector>

#include "runtime/network/opening.hpp"

namespace weft {

/// A graph under construction, whose nodes can be merged.
///
/// Nodes are ordered as they were added, a merged node counting where it first came. The exception
/// is a span, whose nodes are ordered as its edges first meet them. Orders are worked out only when
/// they are asked for, which keeps deeply nested terms linear.
class Assembly {
 public:
  /// The state of the assembly at some moment.
  struct Mark {
    NodeIndex node = 0;
    EdgeIndex edge = 0;
    std::uint32_t span = 0;
    std::uint32_t heir = 0;
  };

  /// All that was added since a mark, and as much of its order as has been asked for.
  struct Piece {
    explicit Piece(Mark first) : start(first), next_node(first.node), next_span(first.span) {}

    Mark start;
    std::vector<NodeIndex> ordered;
    NodeIndex next_node;
    std::uint32_t next_span;
  };

  [[nodiscard]] Mark mark() const;

  NodeIndex add_node();
  void add_heir(NodeIndex node, Opening::Origin origin) { heirs_.push_back({node, origin}); }
  void add_edge(Edge edge, Network port, Opening::Origin origin = {});
  void merge(NodeIndex a, NodeIndex b);

  std::uint32_t begin_span();
  void end_span(std::uint32_t span) { spans_[span].end = mark(); }

  NodeIndex node_at(Piece& piece, Position position);

  /// Removes the newest piece, and returns it with its nodes in order.
  Opening take(Piece piece);

 private:
  struct Span {
    Mark begin;
    Mark end;
  };

  NodeIndex root(NodeIndex node);
  void order(Piece& piece, Position count);
  void order_span(const Span& span, std::vector<NodeIndex>& ordered);

  /// A node that came earlier and is the same, or the node itself.
  std::vector<NodeIndex> same_as_;
  std::vector<Edge> edges_;
  std::vector<Network> ports_;
  std::vector<Opening::Origin> edge_origins_;
  std::vector<Opening::Heir> heirs_;
  std::vector<Span> spans_;
};

}  // namespace weft
