#pragma once

#include <vector>

#include "runtime/questions/question.hpp"

namespace weft {

/// The least capacity whose loss leaves the terminals not all joined.
Number cut_weight(const Question& question);

/// The arcs of such a cut, by their places in expand(). Empty if the terminals are apart already.
/// Throws Error if no cut has a finite capacity.
std::vector<EdgeIndex> min_cut(const Question& question);

}  // namespace weft
