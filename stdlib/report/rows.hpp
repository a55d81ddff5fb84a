#pragma once

#include <span>

#include "runtime/eval/value.hpp"
#include "runtime/questions/cuts.hpp"

namespace weft::report {

/// The table that `cuts` gives to scripts, and the report in its data.
Value cut_rows(const Graph& graph, std::span<const LikelyCut> cuts);

}  // namespace weft::report
