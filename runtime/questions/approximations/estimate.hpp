#pragma once

#include "runtime/questions/node_failures.hpp"

namespace weft {

struct Estimate {
  Real unreliability;
  /// A 95% confidence interval.
  Real low;
  Real high;
  /// 0 if the answer was plain with no sampling.
  std::uint64_t samples = 0;
};

/// Samples until the interval's half-width is at most `error` times the estimate, however rare
/// failures are. The seed decides the result, and the number of threads does not.
/// Throws OutOfReach once the samples have gone over `most_work` arcs in all.
Estimate estimate(const Network& network, const Terminals& terminals, const NodeFailures& nodes,
                  double error, std::uint64_t seed, const Budget& budget,
                  double most_work = HUGE_VAL);

}  // namespace weft
