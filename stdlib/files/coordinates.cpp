#include "stdlib/files/coordinates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

std::optional<double> degrees(Attributes attributes, bool (*is_named)(std::string_view)) {
  const auto found = std::ranges::find_if(attributes, is_named, &Attribute::name);
  if (found == attributes.end()) return std::nullopt;
  const auto* text = get_if<std::string>(&found->value);
  const AttributeValue value = text != nullptr ? read_value(*text) : found->value;
  const auto* number = get_if<Number>(&value);
  return number != nullptr ? std::optional(number->to_double()) : std::nullopt;
}

}  // namespace

bool is_latitude(std::string_view name) {
  return is_one_of(plain_name(name), "lat latitude latdeg latitudedeg");
}

bool is_longitude(std::string_view name) {
  return is_one_of(plain_name(name), "lon longitude lng long londeg longitudedeg");
}

std::optional<Location> location_of(Attributes attributes) {
  const auto latitude = degrees(attributes, is_latitude);
  const auto longitude = degrees(attributes, is_longitude);
  if (!latitude || !longitude) return std::nullopt;
  return Location{*latitude, *longitude};
}

std::optional<Location> plane_location_of(Attributes attributes) {
  const auto y =
      degrees(attributes, [](std::string_view name) { return name == "y" || name == "Y"; });
  const auto x =
      degrees(attributes, [](std::string_view name) { return name == "x" || name == "X"; });
  return x && y ? std::optional(Location{*y, *x}) : std::nullopt;
}

std::optional<Location> location_of(const NodeTable& nodes, NodeIndex node) {
  std::vector<Attribute> attributes;
  for (const auto& [key, value] : nodes.attributes.row(node)) {
    attributes.push_back({nodes.attributes.names()[key], value});
  }
  return location_of(attributes);
}

double great_circle(Location a, Location b) {
  for (const Location& place : {a, b}) {
    if (!place.is_on_globe()) {
      throw Error(fmt::format("latitude {} and longitude {} are no place on the globe",
                              place.latitude, place.longitude),
                  "they must be degrees; are they swapped, or projected?");
    }
  }
  constexpr double radian = std::numbers::pi / 180;
  const double first = a.latitude * radian;
  const double second = b.latitude * radian;
  const double apart = (b.longitude - a.longitude) * radian;
  // Vincenty's form keeps its digits for near and for opposite places alike.
  const double across = std::hypot(
      std::cos(second) * std::sin(apart),
      std::cos(first) * std::sin(second) - std::sin(first) * std::cos(second) * std::cos(apart));
  const double along =
      std::sin(first) * std::sin(second) + std::cos(first) * std::cos(second) * std::cos(apart);
  return earth_radius * std::atan2(across, along);
}

}  // namespace weft::formats
