#pragma once

#include "runtime/engine/arc_weights.hpp"
#include "runtime/questions/answering.hpp"

namespace weft {

/// Calls `use` with a model's weights for the risks of a network, and for its arcs.
template <class Model>
void with_weights(const Network& network, const Model& model, bool is_flat, const Budget& budget,
                  const auto& use) {
  const RiskCensus census(*network, budget);
  const ArcWeights weights(census, model, is_flat, budget);
  use(weights.risks, weights.weigher());
}

/// Whether a question's goal is met, given that its terminals work, under the whole model.
template <class Model, class Weight = typename Model::Weight>
Outcomes<Weight> general_connection(const Question& question, const Model& model,
                                    const std::vector<Chance<Weight>>& nodes) {
  const Budget& budget = question.budget;
  const bool is_all = question.terminals.kind == Terminals::Kind::all;
  // Where all nodes must work, their failures are a factor of their own.
  const auto inner_nodes = is_all ? std::vector<Chance<Weight>>() : nodes;
  const RiskCensus census(*question.network, budget);
  return flat_if_entangled(*question.network, inner_nodes.size() > 1, [&](bool is_flat) {
    const ArcWeights<Model> weights(census, model, is_flat, budget);
    const auto serve = [&](auto inner) {
      UnderRisks algebra(std::move(inner), weights.risks, weights.weigher());
      return with_goal(question, algebra, is_flat, [&](const auto& graph, const Goal& goal) {
        return algebra.serve(graph, goal);
      });
    };
    if (question.network->has(Feature::one_way_arcs)) {
      return along(serve(Reach<Model>(model, budget, is_all, inner_nodes)), forwards);
    }
    return is_all ? serve(AllJoined<Model>(model, budget))
                  : serve(EndsJoined<Model>(model, budget, inner_nodes));
  });
}

/// The weights of the outcomes in which all that must work does (p), and of the others (q).
template <class Model, class Weight = typename Model::Weight>
Chance<Weight> connection(const Question& asked, const Model& model) {
  const Question question = asked.on_arcs();
  const bool is_plain = question.sources.empty() && !question.network->has(Feature::dependence);
  return with_working_terminals(question, model, [&](const std::vector<Chance<Weight>>& nodes) {
    return is_plain ? plain_connection(question, model, nodes)
                    : general_connection(question, model, nodes);
  });
}

}  // namespace weft
