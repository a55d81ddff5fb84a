#pragma once

#include "stdlib/report/findings.hpp"
#include "stdlib/report/part.hpp"
#include "stdlib/report/rough.hpp"

namespace weft::report {

/// For each node that is at stake, so many of the nearest are tried.
constexpr std::size_t nearest_tried = 3;

/// Weighs short new links that would get round the likeliest failures, which `weak` must have.
/// It solves the most promising exactly, or if it may solve none, gives rough figures.
Proposals propose_links(const Findings& findings, const Weaknesses& weak, const Rough& rough,
                        const Part& part, std::size_t most_solves);

}  // namespace weft::report
