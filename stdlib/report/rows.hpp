#pragma once

#include <span>

#include "runtime/eval/value.hpp"
#include "runtime/questions/cuts.hpp"
#include "runtime/questions/supply.hpp"

namespace weft::report {

/// The tables that `cuts`, `supply` and `supply_bounds` give to scripts, and the report in its
/// data.
Value cut_rows(const Graph& graph, std::span<const LikelyCut> cuts);
Value supply_rows(const Graph& graph, std::span<const Downtime> nodes);
Value supply_rows(const Graph& graph, std::span<const Interval> nodes);

}  // namespace weft::report
