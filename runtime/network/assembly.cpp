#include "runtime/network/assembly.hpp"

#include <algorithm>
#include <iterator>

namespace weft {
namespace {

template <class T>
std::vector<T> cut_tail(std::vector<T>& items, std::size_t start) {
  if (start == 0) {
    return std::exchange(items, {});
  }
  const auto first = items.begin() + static_cast<std::ptrdiff_t>(start);
  std::vector<T> tail(std::make_move_iterator(first), std::make_move_iterator(items.end()));
  items.erase(first, items.end());
  return tail;
}

}  // namespace

Assembly::Mark Assembly::mark() const {
  return {static_cast<NodeIndex>(nodes_.size()), static_cast<EdgeIndex>(edges_.size()),
          timeline_.now(), static_cast<std::uint32_t>(heirs_.size()),
          static_cast<std::uint32_t>(node_risks_.size())};
}

NodeIndex Assembly::add_node() {
  const NodeIndex node = mark().node;
  nodes_.push_back({node, timeline_.add(node, true)});
  return unordered_.emplace_back(node);
}

void Assembly::add_edge(Edge edge, Network port, Opening::Origin origin) {
  for (const NodeIndex node : {root(edge.from), root(edge.to)}) {
    if (nodes_[node].first_met == never) nodes_[node].first_met = timeline_.add(node, false);
  }
  edges_.push_back(edge);
  ports_.push_back(std::move(port));
  edge_origins_.push_back(origin);
}

void Assembly::merge(NodeIndex a, NodeIndex b) {
  const auto [earlier, later] = std::minmax({root(a), root(b)});
  if (earlier == later) return;
  nodes_[later].same_as = earlier;
  nodes_[earlier].first_met = std::min(nodes_[earlier].first_met, nodes_[later].first_met);
  timeline_.change(nodes_[later].stands_at, -1);
}

void Assembly::order_by_edges(NodeIndex first) {
  for (const NodeIndex index : take_unordered(first)) {
    Node& node = nodes_[index];
    if (node.same_as != index) continue;
    timeline_.change(node.stands_at, -1);
    node.stands_at = node.first_met != never ? node.first_met
                                             : timeline_.add(unordered_.emplace_back(index), false);
    timeline_.change(node.stands_at, 1);
  }
}

std::vector<NodeIndex> Assembly::take_unordered(NodeIndex first) {
  return cut_tail(unordered_, std::ranges::lower_bound(unordered_, first) - unordered_.begin());
}

NodeIndex Assembly::root(NodeIndex node) {
  while (nodes_[node].same_as != node) {
    node = nodes_[node].same_as = nodes_[nodes_[node].same_as].same_as;
  }
  return node;
}

NodeIndex Assembly::node_at(Mark piece, Position position) {
  return root(timeline_.node(timeline_.find(piece.moment, static_cast<std::uint32_t>(position))));
}

Opening Assembly::take(Mark piece) {
  Opening opening{.topology = {0, cut_tail(edges_, piece.edge), std::nullopt},
                  .ports = cut_tail(ports_, piece.edge),
                  .edge_origins = cut_tail(edge_origins_, piece.edge),
                  .heirs = cut_tail(heirs_, piece.heir),
                  .node_risks = cut_tail(node_risks_, piece.node_risk)};
  std::vector<NodeIndex> positions(nodes_.size() - piece.node);
  for (Timeline::Moment moment = piece.moment; moment < timeline_.now(); ++moment) {
    if (const NodeIndex node = root(timeline_.node(moment)); nodes_[node].stands_at == moment) {
      positions[node - piece.node] = opening.topology.node_count++;
    }
  }
  const auto renumber = [&](NodeIndex& node) { node = positions[root(node) - piece.node]; };
  for (Edge& edge : opening.topology.edges) {
    renumber(edge.from);
    renumber(edge.to);
  }
  for (Opening::Heir& heir : opening.heirs) {
    renumber(heir.node);
  }
  for (auto& [node, risk] : opening.node_risks) {
    renumber(node);
  }
  nodes_.resize(piece.node);
  take_unordered(piece.node);
  timeline_.rewind(piece.moment);
  return opening;
}

}  // namespace weft
