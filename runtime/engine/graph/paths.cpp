#include "runtime/engine/graph/paths.hpp"

#include <queue>

#include "runtime/network/incidence.hpp"

namespace weft {

ShortestPaths shortest_paths(const Topology& topology, std::span<const Number> lengths,
                             NodeIndex start, const Budget& budget, std::span<const Number> back) {
  using Entry = std::pair<Number, NodeIndex>;
  const Incidence incidence(topology);
  ShortestPaths paths{std::vector(topology.node_count, Number::infinity()),
                      std::vector<EdgeIndex>(topology.node_count),
                      {}};
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(paths.distances[start] = 0, start);
  while (!queue.empty()) {
    budget.poll();
    const auto [distance, node] = queue.top();
    queue.pop();
    if (distance > paths.distances[node]) {
      continue;
    }
    paths.order.push_back(node);
    for (const auto [next, edge] : incidence[node]) {
      const bool is_back = !back.empty() && topology.edges[edge].to == node;
      if (Number longer = distance + (is_back ? back : lengths)[edge];
          longer < paths.distances[next]) {
        paths.arrivals[next] = edge;
        queue.emplace(paths.distances[next] = std::move(longer), next);
      }
    }
  }
  return paths;
}

}  // namespace weft
