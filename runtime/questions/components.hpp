#pragma once

#include <cstdint>
#include <vector>

#include "runtime/network/nodes.hpp"

namespace weft {

/// The state of the source and the sink that a question takes as known.
enum class Given : std::uint8_t { nothing, joined, apart };

struct MeanAndVariance {
  Real mean;
  Real variance;
};

/// Of the number of components. Throws Error if what is given cannot happen.
MeanAndVariance components(const Network& network, Given given, const Budget& budget);

/// Item k is the probability of k components, for k from 0 to the number of nodes.
std::vector<Real> component_distribution(const Network& network, Given given, const Budget& budget);
/// The expected value of z^count, and of count^order.
Real component_pgf(const Network& network, const Number& z, const Budget& budget);
Real component_moment(const Network& network, const Number& order, const Budget& budget);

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

}  // namespace weft
