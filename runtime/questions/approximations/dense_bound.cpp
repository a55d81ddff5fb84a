#include <map>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/network/opening.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/questions/approximations.hpp"

namespace weft {

Real dense_bound(const Network& network, const Budget& budget) {
  require_none(*network, Feature::beyond_plain_arcs, "dense_bound");
  const Opening opening = open_fully(*network, budget);
  const NodeIndex count = opening.topology.node_count;
  // Parallel arcs make one link.
  std::map<std::pair<NodeIndex, NodeIndex>, Chance<Real>> merged;
  for (std::size_t i = 0; i < opening.ports.size(); ++i) {
    budget.poll();
    const Probability arc = as<Arc>(*opening.ports[i]).probability();
    const auto [from, to] = opening.topology.edges[i];
    if (from == to) continue;
    auto& link = merged.try_emplace(std::minmax(from, to), Chance<Real>{0, 1}).first->second;
    link = {link.p + link.q * arc.p().real(), link.q * arc.q().real()};
  }
  std::vector<std::vector<std::pair<NodeIndex, Chance<Real>>>> links(count);
  for (const auto& [nodes, link] : merged) {
    links[nodes.first].emplace_back(nodes.second, link);
    links[nodes.second].emplace_back(nodes.first, link);
  }
  Real bound;
  for (NodeIndex node = 1; node < count && bound < 1; ++node) {
    // For each earlier node, the chance that every path of two links to it is broken.
    std::vector<Real> broken(node, 1);
    for (const auto& [middle, first] : links[node]) {
      budget.poll();
      for (const auto& [other, second] : links[middle]) {
        if (other >= node) break;
        broken[other] *= first.q + first.p * second.q;
      }
    }
    for (const Real chance : broken) bound += chance;
  }
  return bound < 1 ? bound : 1;
}

}  // namespace weft
