#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "stdlib/files/geojson/junctions.hpp"
#include "stdlib/files/table.hpp"

/// The syntax of GeoJSON, as RFC 7946 has it, with the "crs" of the 2008 edition.
namespace weft::formats::geojson {

struct Feature {
  enum class Kind : std::uint8_t { nothing, point, lines, other };

  Line line = 1;
  Kind kind = Kind::nothing;
  /// With the feature's id, if no property has that name.
  std::vector<Attribute> properties;
  std::vector<Point> points;
  /// Where each line ends among the points.
  std::vector<std::size_t> line_ends;
  /// What `save` says of a node that has no place.
  bool is_node = false;

  [[nodiscard]] std::span<const Point> part(std::size_t index) const {
    const std::size_t start = index == 0 ? 0 : line_ends[index - 1];
    return std::span(points).subspan(start, line_ends[index] - start);
  }
};

/// What a file says beside its features. It is whole only after the last.
struct Collection {
  bool is_saved = false;
  bool is_in_degrees = true;
  /// A warning, if it is taken to be projected for a few positions that may be slips.
  std::optional<Doubt> stray;
  /// The ends that `save` wrote, by their roles.
  std::vector<std::pair<std::string, AttributeValue>> ends;
};

[[nodiscard]] bool recognises(std::string_view text);
void read_features(std::string_view text, Collection& collection,
                   const std::function<void(Feature&)>& visit, Reading& reading);

/// lon and lat, or else x and y.
[[nodiscard]] std::array<Attribute, 2> coordinates_of(Point point, bool is_in_degrees);
/// Gives a row of properties the coordinates of its point, in place of any that it has.
void add_coordinates(Table::Row& row, Point point, bool is_in_degrees);

}  // namespace weft::formats::geojson
