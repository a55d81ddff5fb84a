#pragma once

#include "runtime/solve/node_failures.hpp"

namespace weft {

struct Interval {
  Real low;
  Real high;
};

/// An interval that holds the unreliability, rounding included, with high - low <= error * high.
/// If a limit stops the work, the error's message holds the best interval so far.
Interval unreliability_bounds(const Network& network, const Terminals& terminals, double error,
                              const Budget& budget, const NodeFailures& nodes = {});

}  // namespace weft
