#pragma once

#include <optional>
#include <vector>

#include "runtime/engine/plan/elimination.hpp"
#include "runtime/support/budget.hpp"
#include "runtime/support/random.hpp"

namespace weft {

/// Each of these finishes an elimination, and gives the whole order of its nodes.

/// Always takes a node that adds the fewest links. Gives up if one has more than `max_degree`.
std::optional<std::vector<NodeIndex>> min_fill_order(Elimination graph, std::uint32_t max_degree,
                                                     Random& random, const Budget& budget);

/// Moves one front across the graph from a far node, and keeps it short. On lattices this is much
/// narrower than min-fill, and its joins are all with single edges.
std::vector<NodeIndex> sweep_order(Elimination graph, Random& random, const Budget& budget);

}  // namespace weft
