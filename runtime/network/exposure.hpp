#pragma once

#include <span>
#include <vector>

#include "runtime/network/opening.hpp"

namespace weft {

/// A network as one graph, opened only as far as it takes to reach some of its nodes.
struct Exposure {
  /// The wanted nodes come first, in order. If there are two, they are its ends.
  Topology topology;
  std::vector<Network> ports;
};

/// A part stays closed, as one edge, if it meets the rest and the `wanted` nodes only at its ends.
/// A gluing at the top is always opened. The wanted nodes must differ.
/// Throws OutOfReach past max_expansion.
Exposure expose(const Term& term, std::span<const Position> wanted, const Budget& budget);

}  // namespace weft
