#pragma once

#include "runtime/questions/reliability/spelled_out.hpp"

/// What the methods share that drop unlikely states, or sample.
namespace weft {

/// A probability in the tables of bounds. Its longer mantissa keeps the proven bound on rounding
/// far below any useful error.
using Mass = long double;

/// Most networks fit in keys of this many slots, which are faster than the widest.
constexpr int usual_slots = 48;
/// One of these marks what is reached.
constexpr int directed_slots = 32;

/// Throws OutOfReach if the network is too wide even for that.
Plan plan_for_bounds(const Topology& topology, Demand demand, const Budget& budget);

/// Throws Error unless it is above 0 and below 1.
void require_relative_error(double error);

}  // namespace weft
