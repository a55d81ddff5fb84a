#pragma once

#include "runtime/engine/graph/parts.hpp"
#include "stdlib/report/findings.hpp"

namespace weft::report {

/// `parts` are those that the arcs which can work make, and `in_largest` is a node of the largest.
std::vector<Oddity> find_oddities(const Graph& graph, Parts& parts, NodeIndex in_largest,
                                  const Budget& budget);

}  // namespace weft::report
