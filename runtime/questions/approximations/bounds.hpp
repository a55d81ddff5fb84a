#pragma once

#include "runtime/questions/node_failures.hpp"

namespace weft {

struct Interval {
  Real low;
  Real high;
};

/// An interval that holds the unreliability, rounding included, with high - low <= error * high.
/// If a limit stops the work, the error's message holds the best interval so far.
Interval unreliability_bounds(const Network& network, const Terminals& terminals, double error,
                              const Budget& budget, const NodeFailures& nodes = {});

/// The same, but it settles for a wider interval, at worst 0 to 1, rather than go on with a run of
/// over `most_work` multiply-adds. Unlike a time limit, that gives one answer on every machine.
Interval quick_bounds(const Network& network, const Terminals& terminals, double error,
                      double most_work, const Budget& budget);

}  // namespace weft
