#pragma once

#include <vector>

#include "runtime/eval/host.hpp"
#include "runtime/network/graph.hpp"
#include "stdlib/pictures/geometry.hpp"

namespace weft::pictures {

/// Where the nodes of a network stand, in any unit.
struct Placement {
  std::vector<Point> places;
  /// The nodes that have no coordinates where most others do. They stand near their neighbours.
  std::vector<bool> is_guessed;
  /// On a map of the whole world, the way round it; else 0.
  double girth = 0;
  /// Else Graphviz chose the places.
  bool is_from_coordinates = false;
};

/// By the nodes' coordinates if at least half have them, else by Graphviz.
Placement place_nodes(const Shape& shape, const Host& host);

}  // namespace weft::pictures
