#pragma once

#include <cmath>
#include <cstdint>

#include "runtime/questions/question.hpp"

namespace weft {

struct Interval {
  Real low;
  Real high;
};

/// An interval that holds the unreliability, rounding included, with high - low <= error * high.
/// If a limit stops the work, the error's message holds the best interval so far.
Interval unreliability_bounds(const Question& question, double error);

/// The same, but it settles for a wider interval, at worst 0 to 1, rather than go on with a run of
/// over `most_work` multiply-adds. Unlike a time limit, that gives one answer on every machine.
Interval quick_bounds(const Question& question, double error, double most_work);

struct Estimate {
  /// 95% of a normal law is within this many standard deviations.
  static constexpr double quantile = 1.959963984540054;

  Real unreliability;
  /// A 95% confidence interval.
  Real low;
  Real high;
  /// 0 if the answer was plain, or for a service close enough, with no sampling.
  std::uint64_t samples = 0;
};

/// Samples until the interval's half-width is at most `error` times the estimate, however rare
/// failures are. The seed decides the result, and the number of threads does not.
/// Throws OutOfReach once the samples have gone over `most_work` arcs in all.
Estimate estimate(const Question& question, double error, std::uint64_t seed,
                  double most_work = HUGE_VAL);

/// An upper bound on the probability that not all nodes are joined, from paths of two arcs.
Real dense_bound(const Network& network, const Budget& budget);

}  // namespace weft
