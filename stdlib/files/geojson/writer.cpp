#include "stdlib/files/geojson/writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stdlib/files/builder.hpp"
#include "stdlib/files/coordinates.hpp"
#include "stdlib/files/json/writer.hpp"

namespace weft::formats::geojson {
namespace {

/// Such as "[10.7, 59.9]"; empty for a node that has none. Degrees are not mixed with x and y.
std::vector<std::string> positions_of(const Contents& contents) {
  std::vector<std::string> positions(contents.topology().node_count);
  for (const auto find :
       {static_cast<std::optional<Location> (*)(Attributes)>(location_of), plane_location_of}) {
    for (NodeIndex node = 0; node < positions.size(); ++node) {
      const auto place = find(contents.node(node));
      if (place && std::abs(place->longitude) + std::abs(place->latitude) < 1e100) {
        positions[node] = fmt::format("[{}, {}]", place->longitude, place->latitude);
      }
    }
    if (std::ranges::count(positions, "") < std::ssize(positions)) return positions;
  }
  throw Error(
      "GeoJSON needs coordinates, but no node has a latitude and a longitude, or an x and a y",
      "load a table of sites with nodes: PATH, or save as .graphml");
}

}  // namespace

void write_network(const Contents& contents, Text& out) {
  const std::vector<std::string> positions = positions_of(contents);
  const Topology& topology = contents.topology();
  const auto id = [&](NodeIndex node) { return json::spelled(contents.id(node)); };
  out += fmt::format("{{\n  \"type\": \"FeatureCollection\",\n  \"creator\": \"{}\",\n", creator);
  out += fmt::format("  \"graph\": {{{}}},\n", json::ends_of(contents));
  std::string_view before = "  \"features\": [\n";
  const auto append = [&](const std::string& geometry, const std::string& start, Attributes more) {
    out += fmt::format(R"({}    {{"type": "Feature", "geometry": {}, "properties": {{{}{}}}}})",
                       std::exchange(before, ",\n"), geometry, start, json::members(more));
  };
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    append(positions[node].empty()
               ? R"(null, "role": "node")"
               : fmt::format(R"({{"type": "Point", "coordinates": {}}})", positions[node]),
           "\"id\": " + id(node), contents.node(node));
  }
  for (EdgeIndex edge = 0; edge < topology.edges.size(); ++edge) {
    const auto [from, to] = topology.edges[edge];
    append(positions[from].empty() || positions[to].empty()
               ? "null"
               : fmt::format(R"({{"type": "LineString", "coordinates": [{}, {}]}})",
                             positions[from], positions[to]),
           fmt::format(R"("from": {}, "to": {})", id(from), id(to)), contents.edge(edge));
  }
  out += "\n  ]\n}\n";
}

}  // namespace weft::formats::geojson
