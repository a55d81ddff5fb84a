#pragma once

#include <vector>

#include "runtime/network/nodes.hpp"

namespace weft {

/// `network` with a copy of `port` in place of every arc. Nothing is expanded. To replace arcs one
/// by one, use expand() and with_ports().
Network substitute(Network network, Network port);

/// A node of the first network, and the node of the second that becomes the same.
struct Joint {
  Position first;
  Position second;
};

/// Keeps the ids, the source and the sink of `first`. The other nodes of `second` follow in order.
/// Throws Error if there is no joint, or a node is in two.
Network glue(Network first, Network second, std::vector<Joint> joints);

/// The same network with another source and sink. Throws Error if they are one node.
Network with_ends(Network network, Ends ends);

}  // namespace weft
