#include "runtime/engine/graph/weak_points.hpp"

#include <algorithm>

#include "runtime/engine/graph/blocks.hpp"
#include "runtime/engine/graph/cut_chain.hpp"
#include "runtime/engine/graph/paths.hpp"

namespace weft {
namespace {

/// What hangs from a node, in the tree of blocks.
struct Load {
  NodeIndex nodes = 0;
  NodeIndex largest_branch = 0;
  bool holds_sink = false;
};

void rank(std::vector<SinglePoint>& points) {
  std::ranges::sort(points, [](SinglePoint a, SinglePoint b) {
    return std::pair(b.cuts_off, a.index) < std::pair(a.cuts_off, b.index);
  });
}

}  // namespace

SinglePoints single_points(const Topology& topology, std::optional<Edge> between,
                           const Budget& budget) {
  const NodeIndex root = between ? between->from : 0;
  const std::vector<Number> hops =
      shortest_paths(topology, std::vector<Number>(topology.edges.size(), 1), root, budget)
          .distances;
  const auto depth = [&](NodeIndex node) { return hops[node]; };
  // A block hangs from its node that is nearest to the root. The deepest are summed first.
  std::vector<Block> blocks = blocks_of(topology, budget);
  for (Block& block : blocks) {
    std::iter_swap(block.nodes.begin(), std::ranges::min_element(block.nodes, {}, depth));
  }
  std::ranges::sort(blocks, std::greater(),
                    [&](const Block& block) { return depth(block.nodes[0]); });

  const NodeIndex count = topology.node_count;
  std::vector<Load> loads(count);
  SinglePoints points;
  for (const Block& block : blocks) {
    NodeIndex branch = 0;
    bool holds_sink = false;
    for (const NodeIndex node : std::span(block.nodes).subspan(1)) {
      branch += 1 + loads[node].nodes;
      holds_sink = holds_sink || loads[node].holds_sink || (between && node == between->to);
    }
    if (block.edges.size() == 1 && (!between || holds_sink)) {
      points.edges.push_back({block.edges[0], std::min(branch, count - branch)});
    }
    Load& top = loads[block.nodes[0]];
    top = {top.nodes + branch, std::max(top.largest_branch, branch), top.holds_sink || holds_sink};
  }
  for (NodeIndex node = 0; node < count; ++node) {
    const auto [below, largest_branch, holds_sink] = loads[node];
    const NodeIndex cuts_off = count - 1 - std::max(largest_branch, count - 1 - below);
    if (between ? holds_sink && node != root : cuts_off > 0) {
      points.nodes.push_back({node, cuts_off});
    }
  }
  rank(points.edges);
  rank(points.nodes);
  return points;
}

std::vector<std::vector<EdgeIndex>> smallest_cuts(const Topology& topology,
                                                  std::optional<Edge> between, const Number& size,
                                                  std::size_t most, const Budget& budget) {
  const std::vector<Number> ones(topology.edges.size(), 1);
  // As asymptote/cuts.cpp explains, this order meets each cut of the whole graph once.
  const std::vector<NodeIndex> terminals = between
                                               ? std::vector{between->from, between->to}
                                               : shortest_paths(topology, ones, 0, budget).order;
  std::vector<std::vector<EdgeIndex>> cuts;
  const auto add = [&](CutChain::Border border) {
    if (cuts.size() == most) return;
    std::vector<EdgeIndex>& cut = cuts.emplace_back();
    for (const Incidence::Way way : border) cut.push_back(way.edge);
    std::ranges::sort(cut);
  };
  Flow flow(topology, ones, budget);
  CutChain chain(topology, flow);
  for (std::size_t i = 1; i < terminals.size() && cuts.size() < most; ++i) {
    flow.add_source(terminals[i - 1]);
    chain.add_source(terminals[i - 1]);
    flow.fill(terminals[i], size);
    chain.walk(terminals[i], add);
  }
  std::ranges::sort(cuts);
  return cuts;
}

}  // namespace weft
