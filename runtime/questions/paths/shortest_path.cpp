#include "runtime/questions/witnesses.hpp"

#include <algorithm>

#include "runtime/engine/graph/arcs.hpp"
#include "runtime/engine/graph/flow.hpp"
#include "runtime/engine/graph/paths.hpp"
#include "runtime/questions/terminals.hpp"
#include "runtime/support/error.hpp"

namespace weft {

std::vector<Position> shortest_path(const Network& network, const Terminals& terminals,
                                    const Budget& budget) {
  const auto [from, to] = terminal_pair(network, terminals, "a shortest path");
  const Opening opening = open_fully(*network, budget);
  const ShortestPaths paths = shortest_paths(opening.topology, of_arcs(opening.ports, &Arc::length),
                                             static_cast<NodeIndex>(from), budget);
  if (!paths.distances[to].is_finite()) return {};
  std::vector<Position> path{to};
  for (auto node = static_cast<NodeIndex>(to); node != from;) {
    node = opening.topology.edges[paths.arrivals[node]].opposite(node);
    path.push_back(node);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

std::vector<EdgeIndex> min_cut(const Network& network, const Terminals& terminals,
                               const Budget& budget) {
  const Terminals asked = simplest(network, terminals);
  const Opening opening = open_fully(*network, budget);
  std::vector<NodeIndex> nodes = terminal_nodes(asked, opening.topology);
  if (asked.kind == Terminals::Kind::all) {
    nodes.resize(opening.topology.node_count);
    std::iota(nodes.begin(), nodes.end(), 0);
  }
  if (nodes.size() == 1) throw Error("a cut needs at least two terminals, but there is one");
  Cut cut = least_cut(opening.topology, of_arcs(opening.ports, &Arc::capacity), nodes, budget);
  if (!cut.weight.is_finite()) throw Error("no cut of finite capacity parts the terminals");
  return std::move(cut.edges);
}

}  // namespace weft
