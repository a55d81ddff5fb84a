// Hopcroft and Tarjan's search, with a stack in place of recursion.
#include "runtime/engine/graph/blocks.hpp"

#include <algorithm>
#include <limits>

#include "runtime/network/incidence.hpp"

namespace weft {
namespace {

Block block_of(const Topology& topology, std::span<const EdgeIndex> edges) {
  Block block{{}, {}, {edges.begin(), edges.end()}};
  std::vector<NodeIndex>& nodes = block.nodes;
  for (const EdgeIndex edge : edges) {
    nodes.insert(nodes.end(), {topology.edges[edge].from, topology.edges[edge].to});
  }
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  const auto own = [&](NodeIndex node) {
    return static_cast<NodeIndex>(std::lower_bound(nodes.begin(), nodes.end(), node) -
                                  nodes.begin());
  };
  block.topology.node_count = static_cast<NodeIndex>(nodes.size());
  for (const EdgeIndex edge : edges) {
    block.topology.edges.push_back({own(topology.edges[edge].from), own(topology.edges[edge].to)});
  }
  return block;
}

struct Visit {
  NodeIndex node;
  /// Where the edge that led here stands among the pending edges.
  std::size_t first_edge = 0;
  std::size_t ways_tried = 0;
  /// The least depth that an edge from this node, or from below it, leads to.
  std::size_t highest = std::numeric_limits<std::size_t>::max();
};

}  // namespace

std::vector<Block> blocks_of(const Topology& topology, const Budget& budget) {
  const Incidence incidence(topology);
  std::vector<Block> blocks;
  std::vector<std::size_t> depths(topology.node_count);
  std::vector<bool> is_met(topology.edges.size());
  std::vector<EdgeIndex> pending;
  std::vector<Visit> path;
  const auto enter = [&](NodeIndex node) {
    path.push_back({node, pending.size()});
    depths[node] = path.size();
  };
  const auto leave = [&] {
    const Visit done = path.back();
    path.pop_back();
    if (path.empty()) return;
    path.back().highest = std::min(path.back().highest, done.highest);
    if (done.highest < path.size()) return;
    blocks.push_back(block_of(topology, std::span(pending).subspan(done.first_edge)));
    pending.resize(done.first_edge);
  };
  for (NodeIndex root = 0; root < topology.node_count; ++root) {
    if (depths[root] == 0) enter(root);
    while (!path.empty()) {
      budget.poll();
      Visit& visit = path.back();
      if (visit.ways_tried == incidence[visit.node].size()) {
        leave();
      } else if (const auto [next, edge] = incidence[visit.node][visit.ways_tried++];
                 !is_met[edge]) {
        is_met[edge] = true;
        if (depths[next] == 0) {
          enter(next);
        } else {
          visit.highest = std::min(visit.highest, depths[next]);
        }
        pending.push_back(edge);
      }
    }
  }
  return blocks;
}

}  // namespace weft
