#pragma once

#include "runtime/eval/value.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// The network as the record that node-link JSON spells. Throws `OutOfReach` if it is too large.
Value node_link(const Network& network, const Budget& budget);

}  // namespace weft
