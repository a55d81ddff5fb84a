#include <fmt/core.h>

#include "runtime/questions/approximations/pruning.hpp"
#include "runtime/questions/supply.hpp"
#include "runtime/questions/supply/passes.hpp"

namespace weft {
namespace {

/// All that underflow can lose is far below it.
constexpr double lowest_cutoff = 1e-250;
/// After a run of so many pairs, it gives up on the nodes that fail less than this share as often
/// as the worst. One with a dozen separate ways to the sources would need every state.
constexpr double long_run = 1e7;
constexpr double negligible_share = 1e-6;

/// The nodes that the root reaches with all down that can be.
std::vector<bool> always_reached(const SpelledOut& graph) {
  const Topology& topology = graph.topology;
  const auto can_fail = [&](NodeIndex node) {
    return !graph.chances.empty() && !graph.chances[node].q.is_zero();
  };
  std::vector<Directions> can(topology.edges.size());
  for (EdgeIndex edge = 0; edge < can.size(); ++edge) {
    const auto cases = cases_of(topology, graph.ports, edge);
    std::size_t worst = 0;
    for (std::size_t i = 0; cases.size() > 1 && i < topology.edge_risks[edge].risks.size(); ++i) {
      const EdgeRisks& own = topology.edge_risks[edge];
      if (can_fail(topology.node_count + own.risks[i])) {
        worst |= own.asks_any ? 1 : std::size_t{1} << i;
      }
    }
    if (cases[worst].of[0].is_zero() && !can_fail(topology.edges[edge].from) &&
        !can_fail(topology.edges[edge].to)) {
      can[edge] = directions_of<Rated>(topology, graph.ports, edge);
    }
  }
  return spread(topology, can, {graph.root()}, false);
}

/// Lowers the cutoff until every interval is narrow enough, and keeps `best` up to date.
void tighten_every_node(const Question& question, double error, double most_work,
                        std::vector<Interval>& best) {
  const Budget& budget = question.budget;
  const SpelledOut spelled = feed_every_node(question);
  const std::vector<bool> is_certain = always_reached(spelled);
  const Flat<double> graph =
      spelled.map([](const Rated& weight) { return weight.value.to_double(); });
  const Plan plan = plan_for_bounds(graph.topology, demand_of_passes(spelled), budget);
  const auto run = graph.duties                ? run_passes<directed_slots, true, double>
                   : plan.slots <= usual_slots ? run_passes<usual_slots, false, double>
                                               : run_passes<max_slots, false, double>;
  for (double cutoff = 1e-7;;) {
    const auto [nodes, dropped, pairs] = run(graph, plan, budget, cutoff, most_work);
    // All terms are positive, and none is rounded more than a few times for each pair and step.
    const double slack = std::expm1(
        0x1p-50 * (pairs + max_causes * static_cast<double>(plan.steps.size())) + spelled.rounding);
    const double unknown = dropped + lowest_cutoff;
    // The least that any interval which is still too wide may hold.
    double least = 1;
    Real widest = 0;
    Real worst = 0;
    for (std::size_t node = 0; node < best.size(); ++node) {
      auto& [low, high] = best[node];
      low = std::max<Real>(low, nodes[node].q * (1 - slack) - lowest_cutoff);
      high = is_certain[node] ? 0 : std::min<Real>(high, (nodes[node].q + unknown) * (1 + slack));
      worst = std::max(worst, low);
      if (high - low <= error * high) continue;
      widest = std::max(widest, high);
      least = std::min(least, low.to_double());
    }
    if (widest <= (pairs > long_run ? negligible_share * worst : 0)) return;
    if (3 * slack > error) throw OutOfReach("rounding does not allow so small an error");
    if (cutoff <= lowest_cutoff) {
      throw OutOfReach(fmt::format("these bounds reach down to about {:.0e}", lowest_cutoff),
                       "supply goes far lower");
    }
    cutoff = std::max(cutoff * std::clamp(error * least / (4 * unknown), 1e-3, 0.2), lowest_cutoff);
  }
}

}  // namespace

std::vector<Interval> supply_bounds(const Question& question, double error) {
  require_relative_error(error);
  const Activity activity(question.budget, "tightening the bounds");
  std::vector<Interval> best(size_of(*expand(question.network, question.budget)).nodes, {0, 1});
  try {
    tighten_every_node(question, error, HUGE_VAL, best);
  } catch (const OutOfReach& stop) {
    throw OutOfReach(stop.what(),
                     stop.hint().empty()
                         ? "ask for a larger error, or for the estimate of one terminal"
                         : stop.hint());
  }
  return best;
}

std::vector<Interval> quick_supply_bounds(const Question& question, double error,
                                          double most_work) {
  std::vector<Interval> best(size_of(*expand(question.network, question.budget)).nodes, {0, 1});
  try {
    tighten_every_node(question, error, most_work, best);
  } catch (const OutOfReach&) {
    // What was reached still holds.
  }
  return best;
}

}  // namespace weft
