#pragma once

#include <vector>

#include "runtime/questions/approximations.hpp"
#include "runtime/questions/reliability.hpp"

/// What each node gets from a question's sources, which it must have. Its terminals are not read.
namespace weft {

/// For each node, that it works and is reached from a working source. Throws OutOfReach, before
/// any table is filled, if they would take more than `most_operations`.
std::vector<Downtime> supply(const Question& question, double most_operations = HUGE_VAL);

/// For each node, an interval that holds that q, with high - low <= error * high. If that takes
/// long, it may be wider for a node that fails a millionth as often as the worst.
std::vector<Interval> supply_bounds(const Question& question, double error);
/// The same, but it settles for wider intervals, as quick_bounds does.
std::vector<Interval> quick_supply_bounds(const Question& question, double error, double most_work);

}  // namespace weft
