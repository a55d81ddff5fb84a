#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runtime/engine/front/move.hpp"
#include "runtime/engine/graph/planarity.hpp"

namespace weft {

/// The moves of a front, and what they take.
struct Itinerary {
  std::vector<Move> moves;
  /// The most nodes on the front, the most states that it holds, and its multiply-adds in all.
  int nodes = 0;
  double states = 0;
  double operations = 0;
};

/// About how many states a front has, with so many nodes, and so many of them in doubt.
double states_of(int nodes, int in_doubt);

/// The moves that pass the edge of `first` and then the others. Nothing if the front grows too
/// long.
std::optional<Itinerary> moves_of(const Embedding& drawing, const std::vector<bool>& can_fail,
                                  Dart first, std::span<const EdgeIndex> others);

}  // namespace weft
