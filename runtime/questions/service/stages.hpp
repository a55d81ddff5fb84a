#pragma once

#include <optional>
#include <vector>

#include "runtime/network/topology.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// One edge is taken in. Places count along the front, which starts with the source and the sink.
struct Stage {
  EdgeIndex edge;
  /// The front, with the edge's new nodes at its end.
  std::vector<NodeIndex> nodes;
  /// How many of those were there before.
  std::size_t old_count;
  /// The places of the edge's ends.
  Edge places;
  /// The places of the nodes that stay.
  std::vector<NodeIndex> staying;
};

/// An order of the edges that keeps the front short; nothing if it would have over `most_nodes`.
std::optional<std::vector<Stage>> find_stages(const Topology& topology, std::size_t most_nodes,
                                              const Budget& budget);

}  // namespace weft
