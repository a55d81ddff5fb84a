#pragma once

#include <vector>

#include "runtime/engine/connection.hpp"
#include "runtime/engine/fold.hpp"
#include "runtime/questions/question.hpp"

namespace weft {

/// Sums up what lies between the ends, or between listed terminals.
template <Algebra A>
typename A::Summary fold_between(const Question& question, A algebra) {
  const Terminals terminals = question.simplest_terminals();
  return with_fold(question.network, algebra, question.budget, [&](Fold<A>& fold) {
    return terminals.kind == Terminals::Kind::ends
               ? fold(*question.network, Scope::port)
               : fold.between(*question.network, terminals.nodes);
  });
}

/// That the terminals work, of nodes with these weights.
template <class Model, class Weight>
Outcomes<Weight> terminals_work(const Question& question, const EndsJoined<Model>& algebra,
                                const std::vector<Chance<Weight>>& nodes) {
  Outcomes<Weight> all{one<Weight>()};
  const auto node = [&](Position position) {
    const auto& [p, q] = nodes[nodes.size() == 1 ? 0 : position];
    return Outcomes<Weight>{p, q};
  };
  const Terminals terminals = question.simplest_terminals();
  if (terminals.kind == Terminals::Kind::all && nodes.size() == 1) {
    Outcomes<Weight> power = node(0);
    for (Number rest = node_count(question.network, question.budget); rest > 0;
         rest = floor_divide(rest, 2)) {
      question.budget.poll();
      if (rest % 2 == 1) all = algebra.both(all, power);
      if (rest > 1) power = algebra.both(power, power);
    }
  } else if (terminals.kind == Terminals::Kind::all) {
    for (Position each = 0; each < nodes.size(); ++each) all = algebra.both(all, node(each));
  } else if (terminals.kind == Terminals::Kind::ends) {
    all = algebra.both(node(ends(question.network).source), node(ends(question.network).sink));
  }
  for (const Position terminal : terminals.nodes) all = algebra.both(all, node(terminal));
  return all;
}

/// The weights of the outcomes in which the terminals are all joined (p), and are not (q). The
/// model gets the question's nodes first, and then the arcs.
template <class Model, class Weight = typename Model::Weight>
Chance<Weight> connection(const Question& question, const Model& model) {
  const Budget& budget = question.budget;
  std::vector<Chance<Weight>> nodes;
  nodes.reserve(question.nodes.size());
  for (const Network& node : question.nodes) nodes.push_back(model.arc(as<Arc>(*node)));
  const EndsJoined<Model> algebra(model, budget, nodes);

  Outcomes<Weight> result;
  if (question.simplest_terminals().kind == Terminals::Kind::all) {
    result = fold(question.network, AllJoined<Model>(model, budget), Scope::whole, budget);
  } else if (nodes.size() <= 1) {
    result = fold_between(question, algebra);
  } else {
    const Opening opening = open_fully(*question.network, budget);
    std::vector<Outcomes<Weight>> arcs;
    arcs.reserve(opening.ports.size());
    for (const Network& arc : opening.ports) arcs.push_back(algebra.arc(as<Arc>(*arc)));
    result = algebra.between({opening.topology, arcs}, question.terminal_nodes());
  }
  result.apart += result.lost;
  if (!nodes.empty()) result = algebra.both(result, terminals_work(question, algebra, nodes));
  return {std::move(result.joined), std::move(result.apart)};
}

}  // namespace weft
