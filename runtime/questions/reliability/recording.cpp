#include "runtime/questions/reliability/recording.hpp"

#include "runtime/questions/reliability/connection.hpp"
#include "runtime/questions/service/exact.hpp"

namespace weft {
namespace {

/// Arcs weighed by wires, so that solving records a circuit.
struct Recording : ConnectionModel {
  using Weight = Wire;

  [[nodiscard]] Chance<Wire> arc(const Arc& arc) const {
    if (arc.traits().is_fixed) return {Wire::one(), {}};
    const Circuit::Index first = 2 * number(arc);
    if (first >= wires.size()) {
      wires.insert(wires.end(), {Wire::input(circuit, first), Wire::input(circuit, first + 1)});
    }
    return {wires[first], wires[first + 1]};
  }

  /// Divides by the total, which rounding would else take further from 1 at each level of sharing.
  /// A circuit to run backwards has no sharing, and must not divide.
  void tidy(std::span<Wire* const> outcomes) const {
    if (use != CircuitUse::backwards) scale_to_one(outcomes);
  }

  /// A circuit is run many times, so a better plan is worth a longer search.
  void describe(Demand& demand, const auto& /*graph*/, const auto& /*nodes*/) const {
    demand.weight_cost = use == CircuitUse::replay ? 4 : 3;
  }

  Outcomes<Wire> solve(const auto& graph, const auto& nodes, const Plan& plan, auto run) const {
    circuit.expect(plan.operations);
    return run(graph, nodes);
  }

  Circuit& circuit;
  CircuitUse use;
  const ChanceNumbers& number;
  std::vector<Wire>& wires;
};

}  // namespace

Chance<Wire> record(const Question& question, Circuit& circuit, CircuitUse use,
                    const ChanceNumbers& number) {
  std::vector<Wire> wires;
  const Recording model{{}, circuit, use, number, wires};
  if (!question.service) return connection(question, model);
  const auto with_odds = [&](const Network& network, bool is_flat, const auto& solve) {
    with_weights(network, model, is_flat, question.budget, solve);
  };
  return record_service(question, {with_odds, [&](auto outcomes) { model.tidy(outcomes); }});
}

RecordedArcs record_arcs(const Graph& graph, Circuit& circuit, const ChanceNumbers& number,
                         const Budget& budget) {
  std::vector<Wire> wires;
  const Recording model{{}, circuit, CircuitUse::replay, number, wires};
  const RiskCensus census(graph, budget);
  const ArcWeights weights(census, model, true, budget);
  const UnderRisks algebra(Reach(model, budget, false), weights.risks, weights.weigher());
  std::vector<Conditional<Crossings<Wire>>> arcs;
  for (const Network& port : graph.ports) {
    budget.poll();
    arcs.push_back(algebra.arc(as<Arc>(*port)));
  }
  RecordedArcs recorded;
  algebra.solve({graph.shape->topology, arcs}, true, [&](const DirectedGraph<Wire>& plain) {
    recorded = {{plain.topology, {plain.ports.begin(), plain.ports.end()}}, {}};
    for (const Crossings<Wire>& risk : plain.risks) recorded.risks.push_back(risk.chance());
    return std::monostate();
  });
  return recorded;
}

}  // namespace weft
