#include "runtime/engine/plan/elimination.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

namespace weft {
namespace {

constexpr std::uint32_t hub_degree = 24;

std::uint64_t link_key(NodeIndex a, NodeIndex b) {
  return std::uint64_t{std::min(a, b)} << 32U | std::max(a, b);
}

}  // namespace

Elimination::Elimination(const Topology& topology, std::span<const NodeIndex> kept, bool sees_risks)
    : nodes_(sees_risks ? topology.vertex_count() : topology.node_count) {
  const auto add = [this](NodeIndex a, NodeIndex b) {
    if (a != b && !adjacent(a, b)) {
      link(a, b);
    }
  };
  for (const Edge edge : topology.edges) {
    add(edge.from, edge.to);
  }
  for (std::size_t edge = 0; sees_risks && edge < topology.edge_risks.size(); ++edge) {
    for (const std::uint32_t risk : topology.edge_risks[edge].risks) {
      add(topology.node_count + risk, topology.edges[edge].from);
      add(topology.node_count + risk, topology.edges[edge].to);
    }
  }
  for (const std::vector<NodeIndex>& nodes : topology.hyperedges) {
    for (const NodeIndex a : nodes) {
      for (const NodeIndex b : nodes) add(a, b);
    }
  }
  for (const NodeIndex node : kept) {
    nodes_[node].state = State::kept;
    add(node, kept.front());
  }
}

std::span<const NodeIndex> Elimination::neighbours(NodeIndex node) {
  auto& listed = nodes_[node].listed;
  if (listed.size() != degree(node)) {
    const auto has_gone = [this](NodeIndex other) { return nodes_[other].state == State::gone; };
    listed.erase(std::remove_if(listed.begin(), listed.end(), has_gone), listed.end());
  }
  return {listed.data(), listed.size()};
}

bool Elimination::adjacent(NodeIndex a, NodeIndex b) const {
  if (nodes_[a].is_hub && nodes_[b].is_hub) {
    return hub_links_.contains(link_key(a, b));
  }
  if (nodes_[a].listed.size() > nodes_[b].listed.size()) {
    std::swap(a, b);
  }
  return std::find(nodes_[a].listed.begin(), nodes_[a].listed.end(), b) != nodes_[a].listed.end();
}

void Elimination::link(NodeIndex a, NodeIndex b) {
  list(a, b);
  list(b, a);
  if (nodes_[a].is_hub && nodes_[b].is_hub) {
    hub_links_.insert(link_key(a, b));
  }
}

void Elimination::list(NodeIndex node, NodeIndex neighbour) {
  Node& own = nodes_[node];
  own.listed.push_back(neighbour);
  ++own.degree;
  if (!own.is_hub && own.listed.size() > hub_degree && neighbours(node).size() > hub_degree) {
    own.is_hub = true;
    for (const NodeIndex other : own.listed) {
      if (nodes_[other].is_hub) {
        hub_links_.insert(link_key(node, other));
      }
    }
  }
}

void Elimination::remove(NodeIndex node) {
  for (const NodeIndex neighbour : neighbours(node)) {
    --nodes_[neighbour].degree;
  }
  nodes_[node].state = State::gone;
  order_.push_back(node);
}

void Elimination::reduce(bool in_halves) {
  // In halves, the neighbours of a node that goes wait until all others have had their turn.
  std::deque<NodeIndex> candidates(size());
  std::iota(candidates.begin(), candidates.end(), 0);
  std::vector<std::uint32_t> waits(size(), 1);
  while (!candidates.empty()) {
    const NodeIndex node = candidates.front();
    candidates.pop_front();
    if ((--waits[node] > 0 && in_halves) || !is_pending(node) || degree(node) > 2) continue;
    eliminate(node, [](NodeIndex, NodeIndex) {});
    for (const NodeIndex neighbour : nodes_[node].listed) {
      ++waits[neighbour];
      in_halves ? candidates.push_back(neighbour) : candidates.push_front(neighbour);
    }
  }
}

}  // namespace weft
