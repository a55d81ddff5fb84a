#include "runtime/questions/supply.hpp"

#include <cfenv>

#include "runtime/questions/supply/passes.hpp"

namespace weft {
namespace {

Rated widened(double weight) { return {weight}; }
Rated widened(Sloped<double> weight) { return {weight.value, weight.slope}; }
Rated widened(const Rated& weight) { return weight; }

template <bool IsDirected, class Weight>
std::vector<Chance<Rated>> solve_as(const Flat<Weight>& graph, const Plan& plan,
                                    const Budget& budget) {
  std::vector<Chance<Rated>> nodes;
  for (const auto& [p, q] : run_passes<exact_slots, IsDirected>(graph, plan, budget).nodes) {
    nodes.push_back({widened(p), widened(q)});
  }
  return nodes;
}

/// Tries doubles first, as they are faster.
template <bool IsDirected>
std::vector<Chance<Rated>> solve_every_node(const SpelledOut& graph, const Plan& plan,
                                            const Budget& budget) {
  bool all_fit = true;
  const auto narrow = [&](Real number) {
    all_fit = all_fit && number.fits_double();
    return number.to_double();
  };
  std::feclearexcept(FE_UNDERFLOW);
  std::vector<Chance<Rated>> nodes =
      IsDirected || graph.is_repaired
          ? solve_as<IsDirected>(graph.map([&](const Rated& weight) {
              return Sloped<double>{narrow(weight.value), narrow(weight.slope)};
            }),
                                 plan, budget)
          : solve_as<false>(graph.map([&](const Rated& weight) { return narrow(weight.value); }),
                            plan, budget);
  const auto is_tiny = [](const Chance<Rated>& node) {
    return std::min(node.p.value, node.q.value) < least_trusted_double;
  };
  const bool is_trusted =
      all_fit && (std::fetestexcept(FE_UNDERFLOW) == 0 || std::ranges::none_of(nodes, is_tiny));
  return is_trusted ? nodes : solve_as<IsDirected, Rated>(graph, plan, budget);
}

}  // namespace

std::vector<Downtime> supply(const Question& question, double most_operations) {
  const Budget& budget = question.budget;
  const Activity activity(budget, "solving every node");
  const SpelledOut graph = feed_every_node(question);
  Demand demand = demand_of_passes(graph);
  demand.weight_cost = graph.duties ? 10 : 3;
  demand.weight_bytes = 64;
  demand.most_operations = std::min(demand.most_operations, most_operations);
  demand.hint = "supply_bounds gives guaranteed intervals for wide networks";
  const Plan plan = exact_plan(graph.topology, demand, budget);
  const auto nodes = graph.duties ? solve_every_node<true>(graph, plan, budget)
                                  : solve_every_node<false>(graph, plan, budget);
  std::vector<Downtime> rows;
  for (const Chance<Rated>& node : std::span(nodes).first(size_of(*question.network).nodes)) {
    rows.push_back(downtime(node, graph.is_repaired));
  }
  return rows;
}

}  // namespace weft
