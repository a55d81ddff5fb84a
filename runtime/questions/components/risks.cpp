#include "runtime/questions/components/risks.hpp"

#include <map>
#include <utility>

#include "runtime/network/traits.hpp"
#include "runtime/questions/reliability/odds.hpp"

namespace weft {

void with_risks(const Network& network, const Budget& budget, const CountUnderRisks& count) {
  // Means are doubles, and the cases of a risk cannot take out what they share.
  constexpr std::uint64_t most_nodes = 1'000'000'000'000'000;
  if (size_of(*network).nodes > most_nodes) {
    throw OutOfReach("under risks, a count of components takes at most 1e15 nodes");
  }
  flat_if_entangled(*network, false, [&](bool is_flat) {
    const Network form = is_flat ? expand(network, budget) : network;
    with_odds(form, is_flat, budget,
              [&](const RiskWeights<Real>& risks, const ArcWeigher<Real>& weigh) {
                count(form, risks, weigh);
              });
  });
}

Network with_graveyard(const Network& network, const Budget& budget) {
  const Ref<const Graph> graph = expand(network, budget);
  Topology topology = graph->shape->topology;
  const NodeIndex graveyard = std::exchange(topology.node_count, topology.node_count + 2);
  topology.ends = {graveyard, graveyard + 1};
  std::vector<Network> ports = with_risks_of_nodes(*graph);
  std::map<NodeIndex, Traits> graves;
  for (const auto& [node, risk] : graph->node_risks) graves[node].risks.push_back(risk);
  for (auto& [node, traits] : graves) {
    traits.is_inverted = true;
    topology.edges.push_back({node, graveyard});
    ports.emplace_back(make_fixed_arc()->with(std::move(traits)));
  }
  return make_numbered_graph(std::move(topology), std::move(ports));
}

}  // namespace weft
