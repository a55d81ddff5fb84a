#pragma once

#include "runtime/engine/sampling/remnant.hpp"
#include "runtime/questions/reliability/spelled_out.hpp"

namespace weft {

/// The network with every element down, as sampling starts. Their rates go in `rates`.
Remnant all_down(const SpelledOut& question, std::vector<double>& rates, const Budget& budget);

}  // namespace weft
