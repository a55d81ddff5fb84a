#pragma once

#include <optional>
#include <string_view>

#include "runtime/network/node_table.hpp"
#include "stdlib/files/arc_maker.hpp"

namespace weft::formats {

/// In kilometres.
constexpr double earth_radius = 6371.0088;

/// In degrees.
struct Location {
  double latitude;
  double longitude;

  /// Some files call any x and y lon and lat.
  [[nodiscard]] bool is_on_globe() const {
    return latitude >= -90 && latitude <= 90 && longitude >= -180 && longitude <= 360;
  }
};

/// Whether it is a usual name of one, in any case.
[[nodiscard]] bool is_latitude(std::string_view name);
[[nodiscard]] bool is_longitude(std::string_view name);

/// From the first attributes of such names. Nothing unless both are numbers, or texts of numbers.
[[nodiscard]] std::optional<Location> location_of(Attributes attributes);
[[nodiscard]] std::optional<Location> location_of(const NodeTable& nodes, NodeIndex node);
/// The same from x and y, which may be in any unit.
[[nodiscard]] std::optional<Location> plane_location_of(Attributes attributes);

/// In kilometres. Throws Error for a location that is not on the globe.
[[nodiscard]] double great_circle(Location a, Location b);

}  // namespace weft::formats
