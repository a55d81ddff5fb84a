#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "runtime/network/node_table.hpp"
#include "runtime/network/terms.hpp"
#include "runtime/network/topology.hpp"

namespace weft {

/// All of a graph but what stands on its edges. Graphs that differ only in that share one.
struct Shape {
  NodeTable nodes;
  /// make_graph fills in its node_count.
  Topology topology;
  /// A row for each edge. It passes to the edge's port where that is a single arc.
  AttributeTable edge_attributes;
  /// The ends beyond the source and the sink.
  std::vector<Position> more_ends{};
};

using NodeRisks = std::vector<std::pair<NodeIndex, Risk>>;

/// A multigraph with a port on each edge.
struct Graph : Composite {
  Graph() : Composite(Kind::graph) {}

  std::shared_ptr<const Shape> shape;
  std::vector<Network> ports;
  bool ports_have_names = false;
  NodeRisks node_risks;
};

/// Throws Error if there is no node, the source is the sink, or a port has no source and sink.
Network make_graph(Shape shape, std::vector<Network> ports, NodeRisks node_risks = {});
/// The same with ids that count from 0.
Network make_numbered_graph(Topology topology, std::vector<Network> ports);
/// The same graph with other ports, one for each edge.
Network with_ports(const Graph& graph, std::vector<Network> ports);
Network with_ports(const Graph& graph, std::vector<Network> ports, NodeRisks node_risks);

/// The most arcs, and the most nodes, in a network that is spelled out.
constexpr std::uint64_t max_expansion = 20'000'000;

inline bool can_be_spelled_out(const Term& term) {
  return std::max(size_of(term).arcs, size_of(term).nodes) <= max_expansion;
}

/// The same network with every port opened, so that each port of the result is an Arc. Its edges
/// are the network's arcs in order, and its nodes stand at their Position.
/// Throws OutOfReach past max_expansion.
Ref<const Graph> expand(const Network& network, const Budget& budget);

}  // namespace weft
