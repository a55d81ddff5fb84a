#include <algorithm>

#include "runtime/engine/both_ways.hpp"
#include "runtime/engine/graph/flow.hpp"
#include "runtime/engine/weight/cost.hpp"
#include "runtime/questions/answering.hpp"
#include "runtime/questions/cuts.hpp"

namespace weft {
namespace {

struct Capacities : StandIn {
  using Weight = Cost;
};

/// The least cut between the terminals; between any nodes if there are none.
Number weigh_cut(const Topology& topology, std::span<const Number> capacities,
                 std::vector<NodeIndex> terminals, const Budget& budget) {
  const Demand demand{.terminals = terminals, .search_limit = 0};
  if (const auto plan = find_plan(topology, demand, narrow_slots, budget)) {
    std::vector<Outcomes<Cost>> ports;
    ports.reserve(capacities.size());
    for (const Number& capacity : capacities) {
      ports.push_back({Cost::one(), {capacity}});
    }
    const ConnectionRules<Cost> rules({topology, ports}, terminals, terminals.empty());
    return outcomes(tabulate(*plan, rules, budget), *plan).lost.value;
  }
  if (terminals.empty()) terminals = indexes_below(topology.node_count);
  return least_cut(topology, capacities, terminals, budget).weight;
}

struct CutBetween {
  using Summary = Number;

  static Number arc(const Arc& arc) { return arc.capacity(); }
  static Number series(const Number& a, const Number& b) { return std::min(a, b); }
  static Number parallel(const Number& a, const Number& b) { return a + b; }
  static Number barred() { return 0; }
  static Outcomes<Cost> outcomes(const Number& cut) { return {Cost::one(), {cut}}; }
  static Number summary(const Outcomes<Cost>& port) { return port.apart.value; }

  [[nodiscard]] Number between(const Topology& topology, std::span<const Number> capacities,
                               std::vector<NodeIndex> terminals) const {
    return weigh_cut(topology, capacities, std::move(terminals), budget);
  }

  [[nodiscard]] Number directed(const Topology& topology, std::span<const Number> along,
                                std::span<const Number> against,
                                const std::vector<NodeIndex>& terminals) const {
    return least_cut(topology, along, terminals, budget, against).weight;
  }

  [[nodiscard]] Number graph(const Topology& topology, std::span<const Number> capacities,
                             Scope /*scope*/) const {
    return between(topology, capacities, end_nodes(topology));
  }

  const Budget& budget;
};

/// The topology with its sink merged into its source.
Topology with_ends_merged(Topology topology) {
  const Edge ends = topology.ends.value();
  const NodeIndex last = --topology.node_count;
  for (Edge& edge : topology.edges) {
    for (NodeIndex* node : {&edge.from, &edge.to}) {
      *node = *node == ends.to ? ends.from : *node;
      *node = *node == last ? ends.to : *node;
    }
  }
  topology.ends.reset();
  return topology;
}

struct CutAnywhere {
  struct Summary {
    /// The least cut that parts the ends, and the least that leaves them on one side.
    Number across = Number::infinity();
    Number aside = Number::infinity();

    [[nodiscard]] const Number& least() const { return std::min(across, aside); }
  };

  static Summary arc(const Arc& arc) { return {arc.capacity()}; }
  static Outcomes<Cost> outcomes(const Summary& cuts) {
    return {Cost::one(), {cuts.across}, {cuts.aside}};
  }
  static Summary summary(const Outcomes<Cost>& port) { return {port.apart.value, port.lost.value}; }

  static Summary series(const Summary& a, const Summary& b) {
    return {std::min(a.across, b.across), std::min({a.aside, b.aside, a.across + b.across})};
  }

  static Summary parallel(const Summary& a, const Summary& b) {
    return {a.across + b.across, std::min(a.aside, b.aside)};
  }
  static Summary attach(const Summary& a, const Summary& b) {
    return {a.across, std::min(a.aside, b.least())};
  }

  [[nodiscard]] Summary graph(const Topology& topology, std::span<const Summary> ports,
                              Scope scope) const {
    Summary summary;
    std::vector<Number> capacities;
    for (const Summary& port : ports) {
      capacities.push_back(port.across);
      summary.aside = std::min(summary.aside, port.aside);
    }
    if (scope == Scope::port) {
      summary.across = weigh_cut(topology, capacities, end_nodes(topology), budget);
    }
    const Number aside = weigh_cut(scope == Scope::port ? with_ends_merged(topology) : topology,
                                   capacities, {}, budget);
    summary.aside = std::min(summary.aside, aside);
    return summary;
  }

  const Budget& budget;
};

}  // namespace

Number cut_weight(const Question& question) {
  const Budget& budget = question.budget;
  if (question.network->has(Feature::one_way_arcs)) {
    return fold_from_first(question, BothWays<CutBetween>{{budget}});
  }
  const Capacities model{StandIn(*question.network)};
  if (question.simplest_terminals().kind != Terminals::Kind::all) {
    return fold_between(question,
                        OrTables<CutBetween, EndsJoined<Capacities>>{{budget}, {model, budget}});
  }
  const OrTables<CutAnywhere, AllJoined<Capacities>> algebra{{budget}, {model, budget}};
  return fold(question.network, algebra, Scope::whole, budget).least();
}

}  // namespace weft
