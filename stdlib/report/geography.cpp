#include "stdlib/report/geography.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/engine/graph/paths.hpp"

namespace weft::report {

Geography::Geography(const Graph& graph, const Budget& budget)
    : topology_(graph.shape->topology), of_arcs_(graph.shape->edge_attributes), budget_(budget) {
  const AttributeTable& table = graph.shape->nodes.attributes;
  for (const bool is_plane : {false, true}) {
    is_on_globe_ = !is_plane;
    std::size_t known = 0;
    for (NodeIndex node = 0; node < topology_.node_count; ++node) {
      std::vector<formats::Attribute> row;
      for (const auto& [key, value] : table.row(node)) row.push_back({table.names()[key], value});
      const auto& place = places_.emplace_back(is_plane ? formats::plane_location_of(row)
                                                        : formats::location_of(row));
      known += place ? 1 : 0;
      is_on_globe_ = is_on_globe_ && (!place || place->is_on_globe());
    }
    if (2 * known >= places_.size()) return;
    places_.clear();
  }
}

std::optional<double> Geography::straight(NodeIndex a, NodeIndex b) const {
  if (places_.empty() || !places_[a] || !places_[b]) return std::nullopt;
  const auto [from, to] = std::pair(*places_[a], *places_[b]);
  return is_on_globe_ ? formats::great_circle(from, to)
                      : std::hypot(from.latitude - to.latitude, from.longitude - to.longitude);
}

std::optional<double> Geography::kilometres(double distance) const {
  if (is_on_globe_) return distance;
  double real = 0;
  double drawn = 0;
  for (EdgeIndex edge = 0; edge < topology_.edges.size(); ++edge) {
    const auto* km = get_if<Number>(of_arcs_.find(edge, "km"));
    const auto length = straight(topology_.edges[edge].from, topology_.edges[edge].to);
    if (km == nullptr || *km <= 0 || !length) continue;
    real += km->to_double();
    drawn += *length;
  }
  return drawn > 0 ? std::optional(distance * real / drawn) : std::nullopt;
}

std::vector<double> Geography::distances(NodeIndex from) const {
  std::vector<double> found;
  if (has_coordinates()) {
    for (NodeIndex to = 0; to < topology_.node_count; ++to) {
      found.push_back(straight(from, to).value_or(HUGE_VAL));
    }
    return found;
  }
  const std::vector<Number> ones(topology_.edges.size(), 1);
  const ShortestPaths paths = shortest_paths(topology_, ones, from, budget_);
  for (const Number& hops : paths.distances) found.push_back(hops.to_double());
  return found;
}

}  // namespace weft::report
