#pragma once

#include "runtime/questions/questions.hpp"

namespace weft {

/// A port of `count` links. Each after the first joins all before it, in series with the
/// probability `in_series`, else in parallel. A seed gives the same on every platform.
Network grow(std::int64_t count, const Network& link, double in_series, std::uint64_t seed,
             const Budget& budget);

/// The law of such a port of arcs, over its shapes and its failures.
struct Growth {
  /// The probability that its ends are joined.
  Real joined;
  MeanAndVariance components;
  /// Item k is the probability of k components, for k from 0 to count + 1.
  std::vector<Real> distribution;
};

Growth growth(std::int64_t count, const Probability& in_series, const Probability& arc,
              const Budget& budget);

struct ComponentBounds {
  /// Of the number of failed arcs.
  MeanAndVariance failed;
  Number cycle_rank;
  /// Bounds on the mean number of components.
  Real low;
  Real high;
};

ComponentBounds component_bounds(const Network& network, const Budget& budget);

/// An upper bound on the probability that not all nodes are joined, from paths of two arcs.
Real dense_bound(const Network& network, const Budget& budget);

}  // namespace weft
