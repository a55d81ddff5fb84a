#include <algorithm>

#include "runtime/engine/graph/arcs.hpp"
#include "runtime/engine/graph/paths.hpp"
#include "runtime/network/opening.hpp"
#include "runtime/questions/paths.hpp"

namespace weft {

std::vector<Position> shortest_path(const Question& question) {
  const auto [from, to] = question.two_terminals("a shortest path");
  const Opening opening = open_fully(*question.network, question.budget);
  const std::vector<Number> lengths = of_arcs(opening.ports, &Arc::length);
  const ShortestPaths paths =
      shortest_paths(opening.topology, lengths, static_cast<NodeIndex>(from), question.budget,
                     against_arcs(opening.ports, lengths, Number::infinity()));
  if (!paths.distances[to].is_finite()) return {};
  std::vector<Position> path{to};
  for (auto node = static_cast<NodeIndex>(to); node != from;) {
    node = opening.topology.edges[paths.arrivals[node]].opposite(node);
    path.push_back(node);
  }
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace weft
