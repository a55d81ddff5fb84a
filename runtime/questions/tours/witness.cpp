// The tour itself: the tables of its length, with weights that remember their arcs.
#include "runtime/engine/weight/traced_cost.hpp"
#include "runtime/network/incidence.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/questions/tours/recursion.hpp"
#include "runtime/questions/tours/rules.hpp"

namespace weft {
namespace {

/// A walk that uses every edge once and ends at `last`, by Hierholzer's method.
std::vector<Position> euler_walk(const Topology& topology, NodeIndex last) {
  const Incidence incidence(topology);
  std::vector<std::uint32_t> tried(topology.node_count);
  std::vector<bool> is_used(topology.edges.size());
  std::vector<Position> walk;
  for (std::vector<NodeIndex> path{last}; !path.empty();) {
    const NodeIndex node = path.back();
    if (tried[node] == incidence[node].size()) {
      walk.push_back(node);
      path.pop_back();
    } else if (const auto [next, edge] = incidence[node][tried[node]++]; !is_used[edge]) {
      is_used[edge] = true;
      path.push_back(next);
    }
  }
  return walk;
}

}  // namespace

std::vector<Position> tour(const Network& network, TourKind kind, const Budget& budget) {
  require_none(*network, Feature::one_way_arcs, "tour");
  const Scope scope = scope_of(network, kind);
  const Opening opening = open_fully(*network, budget);
  const Topology& topology = opening.topology;
  if (topology.node_count == 1) {
    return {0};
  }
  std::vector<Passages<TracedCost>> ports;
  for (Trail trail = 1; trail <= opening.ports.size(); ++trail) {
    const Cost length{as<Arc>(*opening.ports[trail - 1]).length()};
    ports.push_back({{kind.revisit ? length * length : Cost(), {trail, trail}},
                     {length, {trail, 0}},
                     TracedCost::one()});
  }
  Trails trails(ports.size(), budget);
  const Tracing<TourRules<TracedCost>> rules{{{topology, ports}, kind.revisit}, trails};
  const Plan plan = exact_plan(topology, rules.demand(kept_ends(topology, scope)), budget);
  const Passages<TracedCost> passages = rules.passages(tabulate(plan, rules, budget), plan);
  const TracedCost& best = kind.closed ? passages.round : passages.through;
  if (best.is_zero()) {
    return {};
  }
  Topology used{topology.node_count, {}, {}};
  for (const EdgeIndex edge : trails.edges(best.trails)) {
    used.edges.push_back(topology.edges[edge]);
  }
  const Edge ends = topology.ends.value_or(Edge{0, 0});
  return euler_walk(used, kind.closed ? ends.from : ends.to);
}

}  // namespace weft
