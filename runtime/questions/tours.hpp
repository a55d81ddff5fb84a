#pragma once

#include <vector>

#include "runtime/network/nodes.hpp"

namespace weft {

/// A walk through every node.
struct TourKind {
  /// Else it runs from the source to the sink.
  bool closed = true;
  /// Else it visits each node once.
  bool revisit = true;
};

Number tour_length(const Network& network, TourKind kind, const Budget& budget);
Real tour_probability(const Network& network, TourKind kind, const Budget& budget);

/// The nodes of a shortest tour, in order; a closed one ends where it began. Empty if there is
/// none.
std::vector<Position> tour(const Network& network, TourKind kind, const Budget& budget);

}  // namespace weft
