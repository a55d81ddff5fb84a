#pragma once

#include "runtime/network/topology.hpp"
#include "runtime/questions/questions.hpp"

namespace weft {

/// The nodes of a shortest path from the first of two terminals to the second. Empty if there is
/// none.
std::vector<Position> shortest_path(const Network& network, const Terminals& terminals,
                                    const Budget& budget);

/// The arcs of a cut of least capacity, by their places in expand(). Empty if the terminals are
/// apart already. Throws Error if no cut has a finite capacity.
std::vector<EdgeIndex> min_cut(const Network& network, const Terminals& terminals,
                               const Budget& budget);

}  // namespace weft
