#include "runtime/questions/approximations/spelled_out.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "runtime/engine/reach.hpp"
#include "runtime/questions/reliability/odds.hpp"
#include "runtime/questions/reliability/probabilities.hpp"
#include "runtime/support/error.hpp"

namespace weft {

SpelledOut::SpelledOut(const Question& asked) {
  const Question question = asked.on_arcs();
  const Ref<const Graph> graph = expand(question.network, question.budget);
  const Goal goal = question.goal();
  for (NodeIndex node = 0; !question.nodes.empty() && node < graph->shape->nodes.size(); ++node) {
    chances.push_back(chance_of(question.node(node).probability()));
  }
  if (!chances.empty()) {
    for (const NodeIndex node :
         goal.terminals.empty() ? indexes_below(chances.size()) : goal.terminals) {
      terminals_work = both(terminals_work, std::exchange(chances[node], {1, 0}));
    }
  }
  inputs = 2 * static_cast<double>(chances.size());
  take_arcs(*graph, goal, question.budget);
}

void SpelledOut::take_arcs(const Graph& graph, const Goal& goal, const Budget& budget) {
  // An arc of a vote goes through several sums and products.
  constexpr double for_a_member = 64;
  with_odds(&graph, true, budget, [&](const Hazards<Real>& hazards, const ArcWeigher<Real>& weigh) {
    const UnderRisks algebra(Reach<Probabilities>({}, budget, false), hazards, weigh);
    std::vector<Conditional<Crossings<Real>>> arcs;
    for (const Network& port : graph.ports) {
      budget.poll();
      const Traits& traits = as<Arc>(*port).traits();
      arcs.push_back(algebra.arc(as<Arc>(*port)));
      inputs += 1 + static_cast<double>(traits.risks.size()) +
                (traits.vote ? for_a_member * static_cast<double>(traits.vote->arcs) : 0);
    }
    for (const auto& group : hazards.census().groups())
      inputs += 2 * static_cast<double>(group.risks.size());
    algebra.solve({graph.shape->topology, arcs}, true, [&](const DirectedGraph<Real>& plain) {
      feed(plain, goal, budget);
      return std::monostate();
    });
  });
}

void SpelledOut::feed(const DirectedGraph<Real>& graph, const Goal& goal, const Budget& budget) {
  if (goal.sources.empty()) {
    topology = graph.topology;
    terminals = goal.terminals;
    ports.assign(graph.ports.begin(), graph.ports.end());
  } else {
    const FedGraph<Real> fed(graph, goal, budget);
    topology = fed.topology();
    terminals = fed.terminals();
    if (fed.is_two_way()) {
      for (const Outcomes<Real>& port : fed.two_way_ports())
        ports.push_back(Reach<Probabilities>::link(port.chance(), false));
    } else {
      duties = fed.duties();
      ports.assign(fed.ports().begin(), fed.ports().end());
    }
  }
  if (!chances.empty() || !graph.risks.empty()) chances.resize(topology.node_count, {1, 0});
  for (const Crossings<Real>& risk : graph.risks) chances.push_back(risk.chance());
}

void require_relative_error(double error) {
  if (!(error > 0 && error < 1)) {
    throw Error(fmt::format("error must be above 0 and below 1, but it is {}", error),
                "for 1%, write 0.01");
  }
}

}  // namespace weft
