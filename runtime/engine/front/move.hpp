#pragma once

#include <cstdint>

namespace weft {

/// One step of a front, which is a line of nodes that sweeps across a planar graph.
struct Move {
  enum class Kind : std::uint8_t {
    /// An edge to a leaf, which need not come onto the front.
    hang,
    /// An edge to a new node, which comes to stand before or after this one.
    grow_before,
    grow_after,
    /// The node's last edge, to a new node that takes its place.
    advance,
    /// An edge to the next node of the front.
    link,
    /// The node has no edge left.
    forget,
    /// With a single edge, a node does the same whether it works or not. So its failure matters
    /// only from its second edge, and until just one is left.
    doubt,
    settle,
  };

  /// Whether one pass makes both this move and the next.
  [[nodiscard]] bool goes_with(Move next) const {
    return kind == Kind::advance && next.kind == Kind::doubt && next.place == place;
  }

  Kind kind;
  /// The node's place on the front.
  std::uint8_t place;
  /// The edge, or the node that may fail.
  std::uint32_t index;
};

}  // namespace weft
