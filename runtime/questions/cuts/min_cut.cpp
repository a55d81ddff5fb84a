#include "runtime/engine/graph/arcs.hpp"
#include "runtime/engine/graph/flow.hpp"
#include "runtime/engine/graph/parts.hpp"
#include "runtime/engine/table/connection_rules.hpp"
#include "runtime/engine/weight/traced_cost.hpp"
#include "runtime/network/opening.hpp"
#include "runtime/questions/cuts.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// Flows are quicker on a graph of up to this many edges, whatever its shape.
constexpr std::size_t few_edges = 200;

/// The edges that leave the piece of a terminal, once the `lost` ones have parted the terminals.
std::vector<EdgeIndex> border(const Topology& topology, const std::vector<EdgeIndex>& lost,
                              std::span<const NodeIndex> terminals) {
  std::vector<bool> is_lost(topology.edges.size());
  for (const EdgeIndex edge : lost) is_lost[edge] = true;
  Parts parts(topology.node_count);
  for (EdgeIndex edge = 0; edge < is_lost.size(); ++edge) {
    if (!is_lost[edge]) parts.join(topology.edges[edge]);
  }
  const auto is_inside = [&](NodeIndex node) {
    return parts.root(node) == parts.root(terminals[0]);
  };
  std::vector<EdgeIndex> edges;
  for (EdgeIndex edge = 0; edge < is_lost.size(); ++edge) {
    if (is_inside(topology.edges[edge].from) != is_inside(topology.edges[edge].to)) {
      edges.push_back(edge);
    }
  }
  return edges;
}

/// By the tables of cut_weight, with weights that remember their edges. Nothing unless the graph
/// is narrow.
std::optional<Cut> narrow_cut(const Topology& topology, std::span<const Number> capacities,
                              const std::vector<NodeIndex>& terminals, const Budget& budget) {
  const auto plan =
      find_plan(topology, {.terminals = terminals, .search_limit = 0}, narrow_slots, budget);
  if (!plan) return std::nullopt;
  Parts parts(topology.node_count);
  std::vector<Outcomes<TracedCost>> ports;
  for (EdgeIndex edge = 0; edge < capacities.size(); ++edge) {
    parts.join(topology.edges[edge]);
    ports.push_back({TracedCost::one(), {{capacities[edge]}, {edge + 1, 0}}});
  }
  for (const NodeIndex node : terminals) {
    if (parts.root(node) != parts.root(terminals[0])) return Cut{0, {}};
  }
  Trails trails(ports.size(), budget);
  const Tracing<ConnectionRules<TracedCost>> rules{{{topology, ports}, terminals, false}, trails};
  const TracedCost least = outcomes(tabulate(*plan, rules, budget), *plan).lost;
  return Cut{least.cost.value, border(topology, trails.edges(least.trails), terminals)};
}

}  // namespace

std::vector<EdgeIndex> min_cut(const Question& asked) {
  const Question question = asked.simplest();
  const Opening opening = open_fully(*question.network, question.budget);
  const std::vector<NodeIndex> nodes = question.goal().from_source(opening.topology.node_count);
  if (nodes.size() == 1) throw Error("a cut needs at least two terminals, but there is one");
  const std::vector<Number> capacities = of_arcs(opening.ports, &Arc::capacity);
  const std::vector<Number> back = against_arcs(opening.ports, capacities, 0);
  std::optional<Cut> cut;
  if (capacities.size() > few_edges && back.empty()) {
    cut = narrow_cut(opening.topology, capacities, nodes, question.budget);
  }
  if (!cut) cut = least_cut(opening.topology, capacities, nodes, question.budget, back);
  if (!cut->weight.is_finite()) throw Error("no cut of finite capacity parts the terminals");
  return std::move(cut->edges);
}

}  // namespace weft
