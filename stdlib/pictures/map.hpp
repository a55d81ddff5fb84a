#pragma once

#include <string>
#include <vector>

#include "stdlib/pictures/heat.hpp"
#include "stdlib/pictures/placement.hpp"

namespace weft::pictures {

/// The most arcs, and the most nodes, in a map.
constexpr std::size_t most_drawn = 200'000;

/// What a map points out.
struct Emphasis {
  std::vector<NodeIndex> terminals{};
  /// With no values, the arcs are alike but for those that are `marked`.
  Heat heat{};
  std::vector<EdgeIndex> marked{};
  /// What the key calls the marked arcs.
  std::string marked_title{};
  /// Arcs that get a band beneath them, which the key calls the shortest path.
  std::vector<EdgeIndex> route{};
};

/// Throws OutOfReach if a network is too large for a map.
void require_drawable(const Network& network);

/// An SVG of this width, of a graph that is spelled out. It labels as many nodes as there is room
/// for, the weightiest first, and then the arcs that have names.
std::string draw_map(const Graph& graph, const Placement& placement, const Emphasis& emphasis,
                     double width, const Budget& budget);

}  // namespace weft::pictures
