#pragma once

#include <span>
#include <vector>

#include "runtime/questions/node_failures.hpp"

namespace weft {

/// The reliability of at_time(network, t) for each of the times, on one plan.
std::vector<Chance<Real>> sweep_times(const Network& network, std::span<const Number> times,
                                      const Terminals& terminals, const NodeFailures& nodes,
                                      const Budget& budget);

/// The mean time until the terminals are first apart, to nine digits or more; it may be infinite.
/// Throws Error unless each arc has a lifetime with no repair, or a p of 0 or 1.
Real mttf(const Network& network, const Terminals& terminals, const Budget& budget);

}  // namespace weft
