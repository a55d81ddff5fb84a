#pragma once

#include <span>
#include <vector>

#include "runtime/questions/cuts.hpp"

namespace weft::report {

/// A cut as a planner thinks of it.
struct Failure {
  Real probability;
  /// All are down at once; but on a spur any one is, and the likeliest comes first.
  std::vector<FailingPart> parts;
  /// On a spur, the most that one of its parts cuts off.
  std::vector<NodeIndex> lost;
  bool is_spur = false;
};

/// The cuts, likeliest first, with the single arcs and nodes along a spur as one failure.
std::vector<Failure> gather_spurs(std::span<const LikelyCut> cuts, NodeIndex node_count);

}  // namespace weft::report
