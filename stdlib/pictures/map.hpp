#pragma once

#include <optional>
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
  /// Of the arcs, and of the nodes. With no values, they are alike.
  Heat heat{};
  Heat node_heat{};
  /// What the key calls the terminals, if anything.
  std::string terminal_title{};
  /// Arcs that get a band beneath them, which the key calls the shortest path.
  std::vector<EdgeIndex> route{};
  /// A dashed line, which the key calls the best link to add.
  std::optional<Edge> proposal{};
  /// Then the shapes have their indexes as data-node and data-arc, and are in a group "scene". What
  /// should keep its size in a zoom is in a group "pin".
  bool is_for_a_script = false;
};

/// Throws OutOfReach if a network is too large for a map.
void require_drawable(const Network& network);

/// An SVG of this width, of a graph that is spelled out. It labels as many nodes as there is room
/// for, the weightiest first, and then the arcs that have names.
std::string draw_map(const Graph& graph, const Placement& placement, const Emphasis& emphasis,
                     double width, const Budget& budget);

}  // namespace weft::pictures
