#pragma once

#include <span>
#include <vector>

#include "runtime/network/topology.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// The directions in which a port can be crossed, as bits.
using Directions = std::uint8_t;
constexpr Directions forwards = 1;
constexpr Directions backwards = 2;
constexpr Directions both_ways = forwards | backwards;

/// The nodes that the starts reach, or if it goes `against` the edges, that reach them.
std::vector<bool> spread(const Topology& topology, std::span<const Directions> can,
                         std::vector<NodeIndex> starts, bool against);

// In both of these, the root's edges lead to the sources, and no terminals means all nodes.

/// Of the directions that each edge `can` be crossed in, those that lie on a way from the root to
/// a terminal.
std::vector<Directions> useful_directions(const Topology& topology, std::span<const Directions> can,
                                          NodeIndex root, std::span<const NodeIndex> terminals);

/// For each edge, some directions that could be opened, on all edges at once, with no terminal
/// reached that was not before.
std::vector<Directions> harmless_directions(const Topology& topology,
                                            std::span<const Directions> useful, NodeIndex root,
                                            std::span<const NodeIndex> terminals,
                                            const Budget& budget);

}  // namespace weft
