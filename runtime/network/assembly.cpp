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
  return {static_cast<NodeIndex>(same_as_.size()), static_cast<EdgeIndex>(edges_.size()),
          static_cast<std::uint32_t>(spans_.size()), static_cast<std::uint32_t>(heirs_.size())};
}

NodeIndex Assembly::add_node() { return same_as_.emplace_back(mark().node); }

void Assembly::add_edge(Edge edge, Network port, Opening::Origin origin) {
  edges_.push_back(edge);
  ports_.push_back(std::move(port));
  edge_origins_.push_back(origin);
}

void Assembly::merge(NodeIndex a, NodeIndex b) {
  a = root(a);
  b = root(b);
  same_as_[std::max(a, b)] = std::min(a, b);
}

std::uint32_t Assembly::begin_span() {
  spans_.push_back({mark(), {}});
  return spans_.back().begin.span;
}

NodeIndex Assembly::root(NodeIndex node) {
  while (same_as_[node] != node) {
    node = same_as_[node] = same_as_[same_as_[node]];
  }
  return node;
}

NodeIndex Assembly::node_at(Piece& piece, Position position) {
  order(piece, position + 1);
  return piece.ordered.at(position);
}

void Assembly::order(Piece& piece, Position count) {
  while (piece.ordered.size() < count && piece.next_node < same_as_.size()) {
    if (piece.next_span < spans_.size() && spans_[piece.next_span].begin.node == piece.next_node) {
      const Span& span = spans_[piece.next_span];
      order_span(span, piece.ordered);
      piece.next_node = span.end.node;
      piece.next_span = span.end.span;
    } else if (const NodeIndex node = piece.next_node++; same_as_[node] == node) {
      piece.ordered.push_back(node);
    }
  }
}

void Assembly::order_span(const Span& span, std::vector<NodeIndex>& ordered) {
  std::vector<bool> met(span.end.node - span.begin.node);
  const auto meet = [&](NodeIndex alias) {
    const NodeIndex node = root(alias);
    if (node >= span.begin.node && !met[node - span.begin.node]) {
      met[node - span.begin.node] = true;
      ordered.push_back(node);
    }
  };
  for (EdgeIndex edge = span.begin.edge; edge < span.end.edge; ++edge) {
    meet(edges_[edge].from);
    meet(edges_[edge].to);
  }
  for (NodeIndex node = span.begin.node; node < span.end.node; ++node) {
    meet(node);
  }
}

Opening Assembly::take(Piece piece) {
  order(piece, Size::countless);
  const Mark start = piece.start;
  Opening opening{.topology = {0, cut_tail(edges_, start.edge), std::nullopt},
                  .ports = cut_tail(ports_, start.edge),
                  .edge_origins = cut_tail(edge_origins_, start.edge),
                  .heirs = cut_tail(heirs_, start.heir)};
  std::vector<NodeIndex> positions(same_as_.size() - start.node);
  for (const NodeIndex node : piece.ordered) {
    positions[node - start.node] = opening.topology.node_count++;
  }
  const auto renumber = [&](NodeIndex& node) { node = positions[root(node) - start.node]; };
  for (Edge& edge : opening.topology.edges) {
    renumber(edge.from);
    renumber(edge.to);
  }
  for (Opening::Heir& heir : opening.heirs) {
    renumber(heir.node);
  }
  same_as_.resize(start.node);
  spans_.resize(start.span);
  return opening;
}

}  // namespace weft
