#pragma once

#include <vector>

#include "runtime/network/nodes.hpp"

namespace weft {

/// `network` with a copy of `port` in place of every arc. Nothing is expanded. The copy is under
/// the risks of the arc that it replaces, and a single arc also takes over its direction and name.
Network substitute(Network network, Network port);

/// A node of the first network, and the node of the second that becomes the same.
struct Joint {
  Position first;
  Position second;
};

/// Keeps the ids, the source and the sink of `first`. The other nodes of `second` follow in order.
/// There must be a joint, and no node of `second` may be in two.
Network glue(Network first, Network second, std::vector<Joint> joints);

/// The same network with two or more other ends. Throws Error unless they differ.
Network with_ends(Network network, const std::vector<Position>& ends);

}  // namespace weft
