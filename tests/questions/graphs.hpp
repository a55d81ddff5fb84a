#pragma once

#include <algorithm>
#include <functional>

#include "runtime/network/graph.hpp"
#include "runtime/support/random.hpp"

/// Graphs that are too large for brute force.
namespace weft {

inline Network graph_of(NodeIndex node_count, std::vector<Edge> edges,
                        const std::function<Number()>& q) {
  Shape shape;
  for (NodeIndex node = 0; node < node_count; ++node) {
    shape.nodes.insert(std::int64_t{node});
  }
  std::vector<Network> ports(edges.size());
  std::generate(ports.begin(), ports.end(), [&] { return make_arc(Probability::of_failing(q())); });
  shape.topology.edges = std::move(edges);
  return make_graph(std::move(shape), std::move(ports));
}

/// Connected, with unequal arcs that fail with probability up to `most_q`.
inline Network random_graph(Random& random, NodeIndex node_count, std::size_t edge_count,
                            double most_q) {
  std::vector<Edge> edges;
  for (NodeIndex node = 1; node < node_count; ++node) {
    edges.push_back({random.below(node), node});
  }
  while (edges.size() < edge_count) {
    edges.push_back({random.below(node_count), random.below(node_count)});
  }
  return graph_of(node_count, std::move(edges),
                  [&] { return most_q * (1 + random.below(16)) / 16; });
}

inline std::vector<Edge> lattice(NodeIndex side, bool wraps) {
  std::vector<Edge> edges;
  for (NodeIndex node = 0; node < side * side; ++node) {
    if (wraps || node % side + 1 < side) {
      edges.push_back({node, node / side * side + (node + 1) % side});
    }
    if (wraps || node / side + 1 < side) edges.push_back({node, (node + side) % (side * side)});
  }
  return edges;
}

}  // namespace weft
