#pragma once

#include "runtime/engine/plan/join_tree.hpp"

namespace weft {

/// Turns a tree into steps, and gives each node its slot.
Plan schedule(const JoinTree& tree, const PartMaker& maker, const Demand& demand);

}  // namespace weft
