#pragma once

#include "runtime/engine/plan/join_tree.hpp"
#include "runtime/support/random.hpp"

namespace weft {

/// Looks for a cheaper tree by simulated annealing, in `passes` passes over its joins. A move
/// turns (a b) c into (a c) b. The tree is left as the cheapest that was seen.
void anneal(JoinTree& tree, const PartMaker& maker, int passes, int slots, Random& random,
            const Budget& budget);

}  // namespace weft
