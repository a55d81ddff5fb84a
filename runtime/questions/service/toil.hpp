#pragma once

namespace weft {

/// What one solve takes.
struct Toil {
  double most_operations;
  double operations = 0;
  /// The most nodes that a step has worked on.
  int nodes = 0;
};

}  // namespace weft
