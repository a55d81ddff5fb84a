#pragma once

#include "runtime/engine/plan/join_tree.hpp"
#include "runtime/support/random.hpp"

namespace weft {

/// Looks for a cheaper tree by simulated annealing, in as many moves as `passes` passes over its
/// joins. A move turns (a b) c into (a c) b. One that multiplies their cost by r is taken with
/// probability r^-coldness. The tree is left as the cheapest that was seen.
void anneal(JoinTree& tree, const PartMaker& maker, int passes, double first_coldness, int slots,
            Random& random, const Budget& budget);

}  // namespace weft
