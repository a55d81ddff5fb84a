#pragma once

#include <span>

#include "runtime/engine/front/move.hpp"
#include "runtime/engine/weight/chance.hpp"
#include "runtime/engine/weight/outcomes.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// Runs the moves of a front on arrays of probabilities, as doubles or as Reals. It gives how the
/// one or two nodes that are left are joined. If it `spans_all`, what is cut off from them is lost.
template <class Weight>
Outcomes<Weight> run_front(std::span<const Move> moves, std::span<const Outcomes<Weight>> ports,
                           std::span<const Chance<Weight>> nodes, bool spans_all,
                           const Budget& budget);

}  // namespace weft
