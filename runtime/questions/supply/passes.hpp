#pragma once

#include "runtime/engine/passes/blocks.hpp"
#include "runtime/engine/passes/ways.hpp"
#include "runtime/questions/reliability/spelled_out.hpp"

namespace weft {

/// The graph that feeds every node of a question from one root.
inline SpelledOut feed_every_node(const Question& question) {
  if (question.sources.empty()) throw std::logic_error("supply needs sources");
  Question all = question;
  all.terminals = Terminals::all();
  Question lowered = all.without_node_risks().with_risks_kept_home();
  lowered.terminals = Terminals::all();
  return {lowered, false};
}

inline Demand demand_of_passes(const SpelledOut& graph) {
  Demand demand = graph.demand();
  demand.kept = {graph.root()};
  if (demand.is_directed()) demand.terminals = demand.kept;
  return demand;
}

template <class Weight>
struct Passes {
  /// For each node, that it works and is reached, and that it does not.
  std::vector<Chance<Weight>> nodes;
  /// As History has them.
  double dropped;
  double pairs;
};

/// Runs a plan up and down, on keys of N slots.
template <int N, bool IsDirected, class Weight>
Passes<Weight> run_passes(const Flat<Weight>& graph, const Plan& plan, const Budget& budget,
                          double cutoff = 0, double most_pairs = HUGE_VAL) {
  const NodeIndex count = graph.topology.node_count;
  if constexpr (IsDirected) {
    using Rules = EveryReach<Weight, N>;
    const Rules rules(plan, {graph.topology, graph.ports}, graph.root());
    const History<Rules> history(plan, rules, graph.chances, budget, cutoff, most_pairs);
    return {WayReader(history, count, budget).run(), history.dropped(), history.pairs()};
  } else {
    using Rules = EveryPartition<Weight, N>;
    const std::vector<Outcomes<Weight>> ports = graph.two_way_ports();
    const Rules rules({graph.topology, ports});
    const History<Rules> history(plan, rules, graph.chances, budget, cutoff, most_pairs);
    return {read_blocks(history, count), history.dropped(), history.pairs()};
  }
}

}  // namespace weft
