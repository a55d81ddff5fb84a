#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runtime/network/topology.hpp"
#include "stdlib/files/reading.hpp"

namespace weft::formats::geojson {

/// Longitude and latitude, unless the file is projected.
struct Point {
  double x;
  double y;

  auto operator<=>(const Point&) const = default;
};

/// Lines that name no ends, and the sites among them.
struct Drawing {
  struct Stroke {
    Point first;
    Point last;
    Line line;
  };

  std::vector<Point> sites;
  std::vector<Stroke> strokes;
  /// The other points of each stroke.
  std::vector<std::pair<Point, EdgeIndex>> bends;
  bool is_in_degrees = true;
};

/// Where lines meet. The sites are the first nodes.
struct Junctions {
  std::vector<Point> nodes;
  /// One for each stroke.
  std::vector<Edge> edges;
};

/// Ends within `snap` of each other, or of a site, are one node; two sites never are. It warns of
/// lines that look as if they should meet, and do not.
Junctions find_junctions(const Drawing& drawing, std::optional<double> snap, Reading& reading);

}  // namespace weft::formats::geojson
