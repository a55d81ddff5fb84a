#pragma once

#include "runtime/network/traits.hpp"
#include "runtime/questions/components.hpp"
#include "runtime/questions/components/risks.hpp"
#include "runtime/support/error.hpp"

namespace weft {

/// A way to keep track of a random count. Its Weight is a probability mass together with what is
/// known of the count under it: alternatives mix, and independent parts add their counts.
template <class C, class Weight = typename C::Weight>
concept Counter = requires(const C counter, Weight weight, std::span<Weight* const> outcomes,
                           Real mass, Demand demand) {
  // The given mass on a count of 0.
  { counter.certain(mass) } -> std::same_as<Weight>;
  // Adds one to the count.
  counter.increment(weight);
  // Undoes the drift of rounding, so that the masses of all the outcomes of a part sum to 1.
  // If they are one of several cases, they must stay fit to mix with the others.
  counter.tidy(outcomes, true);
  // Tells the plan what the weights cost.
  counter.describe(demand);
  { weight.mass() } -> std::same_as<Real>;
};

/// Every block that closes is a component.
template <Counter C>
struct CountingRules : PartitionRules<typename C::Weight> {
  static Fate fate(const Key<exact_slots>& /*key*/, const Frame<exact_slots>& /*frame*/) {
    return Fate::stays;
  }

  void weigh(typename C::Weight& weight, const Key<exact_slots>& key,
             const Frame<exact_slots>& frame) const {
    for (int closed = frame.closing(key).count(); closed > 0; --closed) {
      counter.increment(weight);
    }
  }

  const C& counter;
};

/// The number of components that hold neither end, when the ends are joined and when apart.
template <Counter C>
struct InnerComponents {
  using Weight = typename C::Weight;
  using Summary = Outcomes<Weight>;
  using Multiport = weft::Multiport<Weight>;

  static Summary link(Chance<Weight> chance, bool /*is_one_way*/) {
    return {std::move(chance.p), std::move(chance.q)};
  }

  [[nodiscard]] Summary arc(const Arc& arc) const {
    const auto [p, q] = chance_of(arc.probability());
    return {counter.certain(p), counter.certain(q)};
  }

  [[nodiscard]] Summary series(const Summary& a, const Summary& b) const {
    return tidied({a.joined * b.joined, sum(a.joined * b.apart, a.apart * beyond_source(b))});
  }

  [[nodiscard]] Summary parallel(const Summary& a, const Summary& b) const {
    return tidied({sum(a.joined * sum(b.joined, b.apart), a.apart * b.joined), a.apart * b.apart});
  }

  [[nodiscard]] Summary attach(const Summary& a, const Summary& b) const {
    const Weight others = beyond_source(b);
    return tidied({a.joined * others, a.apart * others});
  }

  [[nodiscard]] Summary graph(const Connections<Weight>& graph, Scope scope) const {
    const Plan plan = plan_for(graph, {.kept = kept_ends(graph.topology, scope)});
    return tidied(outcomes(fill(plan, graph), plan));
  }

  [[nodiscard]] Multiport multiport(const Connections<Weight>& graph,
                                    std::vector<NodeIndex> ends) const {
    return make_multiport(fill(plan_for(graph, {.kept = std::move(ends)}), graph),
                          [this](auto weights) { counter.tidy(weights, is_a_case); });
  }

  [[nodiscard]] Plan plan_for(const Connections<Weight>& graph, Demand demand) const {
    counter.describe(demand);
    return exact_plan(graph.topology, demand, budget);
  }

  [[nodiscard]] auto fill(const Plan& plan, const Connections<Weight>& graph) const {
    std::vector<Chance<Weight>> chances(graph.risks.empty() ? 0 : graph.topology.node_count);
    for (const Summary& risk : graph.risks) chances.push_back(risk.chance());
    return tabulate(plan, CountingRules<C>{PartitionRules<Weight>(graph), counter}, budget,
                    chances);
  }

  /// The components beside that of the source.
  [[nodiscard]] Weight beyond_source(const Summary& port) const {
    Weight weight = port.apart;
    counter.increment(weight);
    return sum(std::move(weight), port.joined);
  }

  [[nodiscard]] Summary tidied(Summary port) const {
    counter.tidy(std::array{&port.joined, &port.apart}, is_a_case);
    return port;
  }

  const C& counter;
  const Budget& budget;
  bool is_a_case = false;
};

/// The fold of an algebra of components, over a network with risks or votes.
template <Counter C, class Weight = typename C::Weight>
Outcomes<Weight> count_under_risks(const Network& network, const C& counter, Scope scope,
                                   const Budget& budget) {
  const auto weigh = [&](const Chance<Real>& chance) {
    return Chance<Weight>{counter.certain(chance.p), counter.certain(chance.q)};
  };
  Outcomes<Weight> port;
  with_risks(network, budget,
             [&](const Network& form, const RiskWeights<Real>& odds, const ArcWeigher<Real>& own) {
               const RiskWeights<Weight> risks(odds, weigh);
               UnderRisks algebra(InnerComponents<C>{counter, budget, true}, risks,
                                  [&](const Arc& arc) { return own(arc).map(weigh); });
               port = algebra.whole(fold(form, algebra, scope, budget));
             });
  return port;
}

/// The weight of the number of components, whose mass is the probability of what is given.
template <Counter C>
typename C::Weight count_components(const Network& network, Given given, const C& counter,
                                    const Budget& budget) {
  if (given != Given::nothing && !network->has_ends) {
    throw Error("given: is about the source and the sink, but this network has none",
                "port(g, u, v) gives it some");
  }
  require_none(*network, Feature::one_way_arcs, "a count of components");
  if (network->has(Feature::node_risks)) {
    if (given != Given::nothing) {
      throw Error("given: does not take risks on nodes, which this network has");
    }
    return count_under_risks(with_graveyard(network, budget), counter, Scope::port, budget).apart;
  }
  const InnerComponents<C> algebra{counter, budget};
  const Scope scope = given == Given::nothing ? Scope::whole : Scope::port;
  auto port = network->has(Feature::dependence) ? count_under_risks(network, counter, scope, budget)
                                                : fold(network, algebra, scope, budget);
  if (given != Given::nothing) {
    (given == Given::joined ? port.apart : port.joined) = {};
  }
  auto weight = algebra.beyond_source(port);
  counter.increment(weight);
  const char* state = given == Given::joined ? "joined" : "apart";
  if (weight.mass().is_zero()) {
    throw Error(std::string("the source and the sink are never ") + state +
                ", so that cannot be given");
  }
  if (!weight.mass().in_range()) {
    throw Error(std::string("the source and the sink are ") + state +
                " with a probability below 1e-1000000000, which is too small to be given");
  }
  return weight;
}

}  // namespace weft
