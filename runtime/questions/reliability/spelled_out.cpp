#include "runtime/questions/reliability/spelled_out.hpp"

#include <utility>

namespace weft {
namespace {

double rounding_of(const Graph& graph, std::size_t other_parts) {
  // How far a part's p or q may be from its decimal, with room for what is done to it here.
  constexpr double for_a_part = 0x1p-49;
  // An arc of a vote goes through several sums and products.
  constexpr double for_a_member = 64;
  auto parts = static_cast<double>(other_parts);
  for (const Network& port : graph.ports) {
    const Traits& traits = as<Arc>(*port).traits();
    parts += 1 + 3 * static_cast<double>(traits.risks.size());
    if (traits.vote) parts += for_a_member * static_cast<double>(traits.vote->arcs);
  }
  return for_a_part * parts;
}

}  // namespace

SpelledOut::SpelledOut(const Question& question, bool sets_terminals_apart) {
  const Budget& budget = question.budget;
  const Ref<const Graph> graph = expand(question.network, budget);
  constexpr double bytes_for_an_arc = 800;
  budget.require_memory(bytes_for_an_arc * static_cast<double>(graph->ports.size()),
                        "spelling out this network");
  Rates rates;
  Circuit circuit(budget);
  RecordedArcs recorded = record_arcs(*graph, circuit, rates.numbers(), budget);
  const std::vector<Rated> values = rates.evaluate(circuit, budget);
  const auto value = [&](Wire wire) { return values[wire.gate]; };
  topology = std::move(recorded.topology);
  for (const Crossings<Wire>& port : recorded.ports) ports.push_back(converted<Rated>(port, value));

  const Goal goal = question.goal();
  for (NodeIndex node = 0; !question.nodes.empty() && node < topology.node_count; ++node) {
    chances.push_back(rates.of(question.node(node)));
  }
  const Chance<Rated> certain{Rated::one(), {}};
  if (sets_terminals_apart && !chances.empty()) {
    for (const NodeIndex node :
         goal.terminals.empty() ? indexes_below(chances.size()) : goal.terminals) {
      const auto [p, q] = std::exchange(chances[node], certain);
      terminals_work = both(terminals_work, {p.value, q.value});
    }
  }
  rounding = rounding_of(*graph, 2 * chances.size());
  is_repaired = rates.are_repaired();
  aim_at(goal, budget);
  if (!chances.empty() || !recorded.risks.empty()) chances.resize(topology.node_count, certain);
  for (const auto& [p, q] : recorded.risks) chances.push_back({value(p), value(q)});
}

}  // namespace weft
