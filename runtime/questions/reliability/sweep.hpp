#pragma once

#include <span>
#include <vector>

#include "runtime/questions/node_failures.hpp"

namespace weft {

/// The reliability with every arc at each of the given probabilities.
std::vector<Chance<Real>> sweep(const Network& network, std::span<const Probability> probabilities,
                                const Terminals& terminals, const Budget& budget,
                                const NodeFailures& nodes = {});

}  // namespace weft
