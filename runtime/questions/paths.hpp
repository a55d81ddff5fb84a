#pragma once

#include <vector>

#include "runtime/questions/question.hpp"

namespace weft {

/// The least length between exactly two terminals; infinite if there is no path.
Number distance(const Question& question);

/// The nodes of such a path, from the first terminal to the second. Empty if there is none.
std::vector<Position> shortest_path(const Question& question);

}  // namespace weft
