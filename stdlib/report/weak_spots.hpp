#pragma once

#include <optional>
#include <vector>

#include "runtime/engine/graph/weak_points.hpp"
#include "stdlib/report/inquiry.hpp"
#include "stdlib/report/part.hpp"

/// What follows from the shape of a network alone, whatever the chances.
namespace weft::report {

/// Those of fewest arcs.
struct Cuts {
  std::size_t size = 0;
  /// Nothing if there is no quick way to count them.
  std::optional<Number> count{};
  std::vector<std::vector<EdgeIndex>> listed{};
};

struct WeakSpots {
  SinglePoints single_points{};
  Cuts cuts{};
};

WeakSpots find_weak_spots(const Part& part, const Inquiry& inquiry);

/// The most cuts of one part to find. Each may take a pass over the arcs.
std::size_t most_single_cuts(const Part& part);
/// The same of any size.
std::size_t most_cuts(const Part& part);

/// Of two-way arcs: the node with the most, among those on the larger side of every bridge.
NodeIndex hub_of_core(const Part& part);

/// The shortest path and the cut of least capacity, between two nodes.
struct Route {
  Number length;
  std::vector<NodeIndex> nodes{};
  std::vector<EdgeIndex> arcs{};
  /// Infinite, with no cut, if unlimited arcs join them.
  Number capacity{};
  std::vector<EdgeIndex> cut{};
};

Route find_route(const Part& part, Edge between);

}  // namespace weft::report
