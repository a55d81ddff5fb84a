#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "runtime/network/topology.hpp"

namespace weft {

/// How a summary will be used.
enum class Scope : std::uint8_t {
  /// As a part that meets the rest at its source and sink.
  port,
  /// On its own. The algebra may then ignore the ends, which is often much less work.
  whole,
};

/// A graph whose parts have been summed up.
template <class Port, class Multiport>
struct Layout {
  const Topology& topology;
  /// One for each edge, or with risks its cases; and one for each hyperedge.
  std::span<const Port> ports;
  std::span<const Multiport> multiports{};
  /// Each risk, as an arc that fails when it strikes.
  std::span<const Port> risks{};
};

/// Of nodes, or of edges.
inline std::vector<NodeIndex> indexes_below(std::size_t count) {
  std::vector<NodeIndex> nodes(count);
  std::iota(nodes.begin(), nodes.end(), 0);
  return nodes;
}

/// What must work, among the nodes of a layout.
struct Goal {
  /// None if they are all the nodes.
  std::vector<NodeIndex> terminals;
  /// Each terminal must be reached from one of these. Without any, they must reach one another.
  std::vector<NodeIndex> sources{};

  /// The only source if there is one, and then the other terminals, of so many nodes.
  [[nodiscard]] std::vector<NodeIndex> from_source(NodeIndex node_count) const {
    std::vector<NodeIndex> nodes = terminals.empty() ? indexes_below(node_count) : terminals;
    if (sources.empty()) return nodes;
    std::erase(nodes, sources.front());
    nodes.insert(nodes.begin(), sources.front());
    return nodes;
  }
};

/// A copy of a layout's edges, to which links can be added.
template <class Port>
struct Draft {
  /// Adds a node with a `link` to each source, and gives it.
  NodeIndex add_root(std::span<const NodeIndex> sources, const Port& link) {
    for (const NodeIndex source : sources) {
      if (topology.risk_count > 0) {
        topology.edge_risks.push_back({{}, static_cast<std::uint32_t>(ports.size())});
      }
      topology.edges.push_back({topology.node_count, source});
      ports.push_back(link);
    }
    return topology.node_count++;
  }

  Topology topology;
  std::vector<Port> ports;
};

/// The ports that may stand on an edge.
template <class Ports>
auto cases_of(const Topology& topology, Ports& ports, std::size_t edge) {
  if (topology.risk_count == 0) return std::span(ports).subspan(edge, 1);
  return std::span(ports).subspan(topology.edge_risks[edge].first_case,
                                  topology.edge_risks[edge].cases());
}

/// The source and the sink of a topology that has them.
inline std::vector<NodeIndex> end_nodes(const Topology& topology) {
  return {topology.ends.value().from, topology.ends.value().to};
}

/// The nodes that a summary must tell about.
inline std::vector<NodeIndex> kept_ends(const Topology& topology, Scope scope) {
  return scope == Scope::port ? end_nodes(topology) : std::vector<NodeIndex>();
}

}  // namespace weft
