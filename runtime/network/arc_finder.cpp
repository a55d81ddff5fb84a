#include "runtime/network/arc_finder.hpp"

#include <fmt/core.h>

#include "runtime/network/traits.hpp"

namespace weft {

std::vector<EdgeIndex> ArcFinder::between(NodeIndex a, NodeIndex b) {
  const Shape& shape = *graph_->shape;
  if (by_nodes_.empty()) {
    for (const auto [from, to] : shape.topology.edges) {
      by_nodes_.emplace_back(std::minmax(from, to), by_nodes_.size());
    }
    std::ranges::sort(by_nodes_);
  }
  const std::pair<NodeIndex, NodeIndex> ends = std::minmax(a, b);
  std::vector<EdgeIndex> arcs;
  for (auto entry = std::ranges::lower_bound(by_nodes_, std::pair(ends, EdgeIndex{0}));
       entry != by_nodes_.end() && entry->first == ends; ++entry) {
    arcs.push_back(entry->second);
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
              "arcs(g) lists their names");
}

}  // namespace weft
