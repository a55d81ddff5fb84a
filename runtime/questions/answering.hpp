#pragma once

#include <unordered_map>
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
               : fold.at_nodes(*question.network, terminals.nodes, [&](const auto& graph) {
                   return algebra.between(graph, indexes_below(terminals.nodes.size()));
                 });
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

/// Gives `serve(graph, goal)`, where the goal is that of a question in its simplest form. Unless
/// the graph `is_flat`, with its nodes in their places, parts of it stay closed.
template <Algebra A>
auto with_goal(const Question& question, A& algebra, bool is_flat, auto serve) {
  std::vector<Position> wanted;
  std::unordered_map<Position, NodeIndex> places;
  const auto placed = [&](const std::vector<Position>& positions) {
    std::vector<NodeIndex> nodes;
    for (const Position position : positions) {
      const auto [place, is_new] = places.try_emplace(position, is_flat ? position : wanted.size());
      if (is_new) wanted.push_back(position);
      nodes.push_back(place->second);
    }
    return nodes;
  };
  const Goal goal{placed(question.terminal_positions()), placed(question.sources)};
  const auto use = [&](const auto& graph) { return serve(graph, goal); };
  return with_fold(question.network, algebra, question.budget, [&](Fold<A>& fold) {
    if (!is_flat) return fold.at_nodes(*question.network, wanted, use);
    Opening opening = open_fully(*question.network, question.budget);
    return fold.with_parts({std::move(opening.topology), std::move(opening.ports), {}}, use);
  });
}

/// Sums up what lies on the ways from the first terminal to the others, along one-way arcs.
template <Algebra A>
auto fold_from_first(const Question& asked, A algebra) {
  const Question question = asked.simplest();
  const bool is_all = question.terminals.kind == Terminals::Kind::all;
  return with_goal(question, algebra, is_all, [&](const auto& graph, const Goal& goal) {
    return algebra.between(graph, goal.from_source(graph.topology.node_count));
  });
}

/// The weights of the outcomes in which a question's goal is met (p), and is not (q).
/// `solve(nodes)` gives them for terminals that work, where nodes have those weights.
template <class Model, class Weight = typename Model::Weight>
Chance<Weight> with_working_terminals(const Question& question, const Model& model, auto solve) {
  std::vector<Chance<Weight>> nodes;
  nodes.reserve(question.nodes.size());
  for (const Network& node : question.nodes) nodes.push_back(model.arc(as<Arc>(*node)));
  Outcomes<Weight> result = solve(nodes);
  result.apart += result.lost;
  if (!nodes.empty()) {
    const EndsJoined<Model> algebra(model, question.budget);
    result = algebra.both(result, terminals_work(question, algebra, nodes));
  }
  return {std::move(result.joined), std::move(result.apart)};
}

/// Whether the terminals are joined, given that they work, in a network of independent two-way
/// arcs with no sources.
template <class Model, class Weight = typename Model::Weight>
Outcomes<Weight> plain_connection(const Question& question, const Model& model,
                                  const std::vector<Chance<Weight>>& nodes = {}) {
  const Budget& budget = question.budget;
  if (question.simplest_terminals().kind == Terminals::Kind::all) {
    return fold(question.network, AllJoined<Model>(model, budget), Scope::whole, budget);
  }
  EndsJoined<Model> algebra(model, budget, nodes);
  if (nodes.size() <= 1) return fold_between(question, algebra);
  return with_goal(question, algebra, true,
                   [&](const auto& graph, const Goal& goal) { return algebra.serve(graph, goal); });
}

}  // namespace weft
