#include "runtime/engine/graph/paths.hpp"

#include "runtime/network/incidence.hpp"
#include "runtime/questions/asymptotes/methods.hpp"

namespace weft {

std::vector<Leading> leading_paths(const Topology& topology, std::span<const Leading> terms,
                                   NodeIndex start, const Budget& budget) {
  std::vector<Number> orders;
  orders.reserve(terms.size());
  for (const Leading& term : terms) orders.push_back(term.order);
  const ShortestPaths paths = shortest_paths(topology, orders, start, budget);
  const Incidence incidence(topology);
  std::vector<Leading> sums(topology.node_count);
  sums[start] = Leading::one();
  // Orders are positive, so a node's sum is complete by the time that its turn comes.
  for (const NodeIndex node : paths.order) {
    budget.poll();
    sums[node] = sums[node].rounded();
    for (const auto [next, edge] : incidence[node]) {
      if (paths.distances[next] > paths.distances[node]) sums[next] += sums[node] * terms[edge];
    }
  }
  return sums;
}

}  // namespace weft
