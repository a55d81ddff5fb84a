#pragma once

#include <vector>

#include "runtime/questions/node_failures.hpp"

namespace weft {

/// How much one arc or node matters.
struct Importance {
  enum class Kind : std::uint8_t { arc, node };

  Kind kind;
  /// Its place among the arcs, or the nodes, of the expanded network.
  std::uint32_t index;
  /// The derivative of the reliability by its p. It has ten good digits or more, however small it
  /// is, and is 0 only if the arc or node cannot matter.
  Real birnbaum;
  /// q * birnbaum / unreliability; 0 if the network never fails.
  Real share;
};

/// Of every arc, and of every node if nodes can fail. The largest share comes first.
std::vector<Importance> importance(const Network& network, const Terminals& terminals,
                                   const NodeFailures& nodes, const Budget& budget);

}  // namespace weft
