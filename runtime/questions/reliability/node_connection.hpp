#pragma once

#include "runtime/engine/table/node_rules.hpp"
#include "runtime/questions/node_failures.hpp"
#include "runtime/questions/reliability/connection.hpp"
#include "runtime/support/error.hpp"

namespace weft {

/// Whether the ends are joined, given that they work, where inner nodes may fail.
template <class Model>
class EndsJoinedThroughNodes : public EndsJoined<Model> {
 public:
  using Weight = typename Model::Weight;
  using Summary = Outcomes<Weight>;

  /// There is one of `nodes` for all; or one for each, and then only `between` may be used.
  EndsJoinedThroughNodes(std::span<const Summary> nodes, const Model& model, const Budget& budget)
      : EndsJoined<Model>(model, budget), nodes_(nodes), model_(model), budget_(budget) {}

  [[nodiscard]] const Summary& node(Position position) const {
    return nodes_[nodes_.size() == 1 ? 0 : position];
  }

  /// That two independent things both work.
  [[nodiscard]] Summary both(const Summary& a, const Summary& b) const {
    return EndsJoined<Model>::series(a, b);
  }

  [[nodiscard]] Summary series(const Summary& a, const Summary& b) const {
    return both(both(a, node(0)), b);
  }

  [[nodiscard]] Summary graph(const Topology& topology, std::span<const Summary> ports,
                              Scope /*scope*/) const {
    return between(topology, ports, end_nodes(topology));
  }

  [[nodiscard]] Summary between(const Topology& topology, std::span<const Summary> ports,
                                std::vector<NodeIndex> terminals) const {
    // The nodes follow the ports, so that the model treats them alike.
    std::vector<Summary> parts(ports.begin(), ports.end());
    for (NodeIndex index = 0; index < topology.node_count; ++index) parts.push_back(node(index));
    for (const NodeIndex terminal : terminals) parts[ports.size() + terminal] = {one<Weight>()};
    const Plan plan = plan_for(topology, parts, terminals);
    Summary result = model_.solve(
        std::span<const Summary>(parts), plan, [&]<class W>(std::span<const Outcomes<W>> weighed) {
          const NodeRules<W> rules(plan, weighed.first(ports.size()), weighed.subspan(ports.size()),
                                   terminals);
          Outcomes<W> outcomes;
          tabulate(plan, rules, budget_).for_each([&](const auto& key, const W& weight) {
            rules.conclude(outcomes, key, weight);
          });
          return outcomes;
        });
    return this->tidied({std::move(result.joined), std::move(result.lost)});
  }

  /// That all nodes of a network work.
  [[nodiscard]] Summary all_nodes(const Network& network) const {
    Summary all = node(0);
    for (const Summary& other : nodes_.subspan(1)) all = both(all, other);
    Summary power = node(0);
    for (Number rest = node_count(network, budget_) - std::ssize(nodes_); rest > 0;
         rest = floor_divide(rest, 2)) {
      budget_.poll();
      if (rest % 2 == 1) all = both(all, power);
      if (rest > 1) power = both(power, power);
    }
    return all;
  }

 private:
  [[nodiscard]] Plan plan_for(const Topology& topology, std::span<const Summary> parts,
                              std::vector<NodeIndex> terminals) const {
    Demand demand{.terminals = std::move(terminals),
                  .states_for_each_node = 1.5,
                  .weight_bytes = sizeof(Weight)};
    model_.describe(demand, parts);
    Plan plan = exact_plan(topology, demand, budget_);
    if (plan.slots == exact_slots) {
      throw OutOfReach("this network is too wide to solve exactly with failing nodes", demand.hint);
    }
    return plan;
  }

  std::span<const Summary> nodes_;
  const Model& model_;
  const Budget& budget_;
};

/// Weighs nodes as a model weighs arcs.
template <class Model>
std::vector<Outcomes<typename Model::Weight>> weigh_nodes(const NodeFailures& nodes,
                                                          const Model& model) {
  std::vector<Outcomes<typename Model::Weight>> weights;
  weights.reserve(nodes.probabilities.size());
  for (const Probability& probability : nodes.probabilities) {
    weights.push_back(model.arc(Arc(probability, 1, 1)));
  }
  return weights;
}

/// As `connection`, with a weight for each of the probabilities of a NodeFailures.
template <class Model, class Weight = typename Model::Weight>
Chance<Weight> connection(const Network& network, const Terminals& asked,
                          const std::vector<Outcomes<Weight>>& nodes, const Model& model,
                          const Budget& budget) {
  if (nodes.empty()) return connection(network, asked, model, budget);
  const Terminals terminals = simplest(network, asked);
  EndsJoinedThroughNodes<Model> algebra(nodes, model, budget);
  Outcomes<Weight> result;
  if (terminals.kind == Terminals::Kind::all) {
    const auto [p, q] = connection(network, terminals, model, budget);
    result = algebra.both({p, q}, algebra.all_nodes(network));
    return {result.joined, result.apart};
  }
  const std::vector<Position> positions =
      terminals.kind == Terminals::Kind::ends
          ? std::vector{ends(network).source, ends(network).sink}
          : terminals.nodes;
  if (nodes.size() == 1) {
    result = fold_between(network, terminals, algebra, budget);
  } else {
    const Opening opening = open_fully(*network, budget);
    result = algebra.between(opening.topology, Fold(algebra, budget)(opening.ports),
                             {positions.begin(), positions.end()});
  }
  for (const Position terminal : positions) result = algebra.both(result, algebra.node(terminal));
  return {result.joined, result.apart};
}

}  // namespace weft
