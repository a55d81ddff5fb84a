#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runtime/network/graph.hpp"

namespace weft {

/// A network as one graph whose edges hold ports, with a note of where each piece came from.
struct Opening {
  /// A row of a shape's nodes or edges.
  struct Origin {
    const Shape* shape = nullptr;
    std::uint32_t row = 0;
  };
  /// A node that has names or attributes from a graph. A merged node has one for each graph.
  struct Heir {
    NodeIndex node;
    Origin origin;
  };

  Topology topology;
  std::vector<Network> ports;
  std::vector<Origin> edge_origins;
  std::vector<Heir> heirs;
};

/// Opens every port. Each node stands at its Position. Throws OutOfReach past max_expansion.
Opening open_fully(const Term& term, const Budget& budget);

/// Opens the gluings and substitutions at the top of a term, and leaves its ports closed if the
/// `wanted` nodes and all joints lie outside them. Each wanted node stands at its Position.
Opening open_enough(const Term& term, std::span<const Position> wanted, const Budget& budget);

}  // namespace weft
