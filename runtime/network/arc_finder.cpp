#include "runtime/network/arc_finder.hpp"

#include <fmt/core.h>

#include "runtime/network/traits.hpp"

namespace weft {

std::vector<EdgeIndex> ArcFinder::between(NodeIndex a, NodeIndex b) {
  const Shape& shape = *graph_->shape;
  const std::pair<NodeIndex, NodeIndex> ends = std::minmax(a, b);
  const std::vector<Edge>& edges = shape.topology.edges;
  const auto ends_of = [&](EdgeIndex edge) -> std::pair<NodeIndex, NodeIndex> {
    return std::minmax(edges[edge].from, edges[edge].to);
  };
  std::vector<EdgeIndex> arcs;
  // To sort the edges takes as long as many scans.
  constexpr int most_scans = 50;
  if (++searches_ <= most_scans) {
    for (EdgeIndex edge = 0; edge < edges.size(); ++edge) {
      if (ends_of(edge) == ends) arcs.push_back(edge);
    }
  } else {
    if (by_nodes_.empty()) {
      for (EdgeIndex edge = 0; edge < edges.size(); ++edge) by_nodes_.push_back(edge);
      std::ranges::stable_sort(by_nodes_, {}, ends_of);
    }
    arcs.assign(std::ranges::lower_bound(by_nodes_, ends, {}, ends_of),
                std::ranges::upper_bound(by_nodes_, ends, {}, ends_of));
  }
  if (!arcs.empty()) return arcs;
  throw Error(fmt::format("there is no arc between {} and {}", describe(shape.nodes.id(a)),
                          describe(shape.nodes.id(b))));
}

std::vector<EdgeIndex> ArcFinder::named(const std::string& name) {
  if (by_name_.empty()) {
    for (EdgeIndex edge = 0; edge < graph_->ports.size(); ++edge) {
      if (const auto own = arc_name(*graph_, edge)) by_name_[*own].push_back(edge);
    }
  }
  if (const auto entry = by_name_.find(name); entry != by_name_.end()) return entry->second;
  throw Error(fmt::format("the network has no arc named \"{}\"", name),
              graph_->has(Feature::votes) ? "arcs(g) lists their names; for a member of at_least, "
                                            "write risk(member, ...) in its place"
                                          : "arcs(g) lists their names");
}

}  // namespace weft
