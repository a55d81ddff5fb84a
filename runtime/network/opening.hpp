#pragma once

#include <vector>

#include "runtime/network/graph.hpp"

namespace weft {

/// A network as one graph of arcs, with a note of where each piece came from.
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
  NodeRisks node_risks{};
};

/// Opens every port. Each node stands at its Position. Throws OutOfReach past max_expansion.
Opening open_fully(const Term& term, const Budget& budget);

/// Throws the error for a network past max_expansion.
[[noreturn]] void refuse_expansion(const Term& term, const Budget& budget);

}  // namespace weft
