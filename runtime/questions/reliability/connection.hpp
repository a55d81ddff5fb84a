#pragma once

#include "runtime/engine/table/connection_rules.hpp"
#include "runtime/questions/terminals.hpp"

namespace weft {

/// How arcs are weighed in a question about connection. Beside `Weight` and `arc(const Arc&)`,
/// which gives an arc's Outcomes, a model may replace any of these defaults.
struct ConnectionModel {
  /// Tidies a summary after each operation.
  template <class Weight>
  void tidy(Outcomes<Weight>& /*outcomes*/) const {}

  /// Adjusts what the plan is told about the weights.
  template <class Weight>
  void describe(Demand& /*demand*/, std::span<const Outcomes<Weight>> /*ports*/) const {}

  /// Runs the tables. `run(ports)` takes ports of any weight.
  template <class Weight, class Run>
  Outcomes<Weight> solve(std::span<const Outcomes<Weight>> ports, const Plan& /*plan*/,
                         Run run) const {
    return run(ports);
  }
};

/// The tables' demand in a question about the given terminals; about all nodes if there are none.
inline Demand connection_demand(const Topology& topology, std::vector<NodeIndex> terminals,
                                Scope scope) {
  const bool keeps_ends = terminals.empty() && scope == Scope::port;
  return {.kept = keeps_ends ? end_nodes(topology) : std::vector<NodeIndex>(),
          .terminals = std::move(terminals)};
}

/// Runs a plan that was made for a connection_demand. The terminals are `joined`, or else `lost`.
template <class Weight>
Outcomes<Weight> tabulate_connection(const Plan& plan, const Topology& topology,
                                     const Demand& demand, std::span<const Outcomes<Weight>> ports,
                                     const Budget& budget) {
  if (demand.terminals.empty()) {
    return outcomes(tabulate(plan, SpanningRules<Weight>(ports), budget), plan);
  }
  return outcomes(
      tabulate(plan, TerminalRules<Weight>(ports, topology.node_count, demand.terminals), budget),
      plan);
}

/// What the two algebras of connection share.
template <class Model>
class Connection {
 public:
  using Weight = typename Model::Weight;
  using Summary = Outcomes<Weight>;

  Connection(const Model& model, const Budget& budget) : model_(model), budget_(budget) {}

  [[nodiscard]] Summary arc(const Arc& arc) const { return model_.arc(arc); }

 protected:
  [[nodiscard]] Summary tidied(Summary summary) const {
    model_.tidy(summary);
    return summary;
  }

  [[nodiscard]] Summary solve(const Topology& topology, std::span<const Summary> ports,
                              Demand demand) const {
    demand.weight_bytes = sizeof(Weight);
    model_.describe(demand, ports);
    const Plan plan = exact_plan(topology, demand, budget_);
    return model_.solve(ports, plan, [&](auto weighed) {
      return tabulate_connection(plan, topology, demand, weighed, budget_);
    });
  }

 private:
  const Model& model_;
  const Budget& budget_;
};

/// Whether the ends are joined. Inner nodes do not matter, so nothing is ever lost.
template <class Model>
struct EndsJoined : Connection<Model> {
  using Connection<Model>::Connection;
  using typename Connection<Model>::Summary;
  using typename Connection<Model>::Weight;

  [[nodiscard]] Summary series(const Summary& a, const Summary& b) const {
    return this->tidied(
        {a.joined * b.joined, sum<Weight>(a.apart * sum(b.joined, b.apart), a.joined * b.apart)});
  }

  [[nodiscard]] Summary parallel(const Summary& a, const Summary& b) const {
    return this->tidied(
        {sum<Weight>(a.joined * sum(b.joined, b.apart), a.apart * b.joined), a.apart * b.apart});
  }

  [[nodiscard]] Summary between(const Topology& topology, std::span<const Summary> ports,
                                std::vector<NodeIndex> terminals) const {
    Summary result = this->solve(topology, ports,
                                 connection_demand(topology, std::move(terminals), Scope::whole));
    return this->tidied({std::move(result.joined), std::move(result.lost)});
  }

  [[nodiscard]] Summary graph(const Topology& topology, std::span<const Summary> ports,
                              Scope /*scope*/) const {
    return between(topology, ports, end_nodes(topology));
  }
};

/// Whether all nodes are joined, or else fall in two parts with an end in each.
template <class Model>
struct AllJoined : Connection<Model> {
  using Connection<Model>::Connection;
  using typename Connection<Model>::Summary;
  using typename Connection<Model>::Weight;

  [[nodiscard]] Summary series(const Summary& a, const Summary& b) const {
    return this->tidied(
        {a.joined * b.joined, one_apart(a, b), sum<Weight>(either_lost(a, b), a.apart * b.apart)});
  }

  [[nodiscard]] Summary parallel(const Summary& a, const Summary& b) const {
    return this->tidied(
        {sum<Weight>(one_apart(a, b), a.joined * b.joined), a.apart * b.apart, either_lost(a, b)});
  }

  [[nodiscard]] Summary attach(const Summary& a, const Summary& b) const {
    return this->tidied({a.joined * b.joined, a.apart * b.joined,
                         sum<Weight>(either_lost(a, b), sum(a.joined, a.apart) * b.apart)});
  }

  [[nodiscard]] Summary graph(const Topology& topology, std::span<const Summary> ports,
                              Scope scope) const {
    return this->tidied(this->solve(topology, ports, connection_demand(topology, {}, scope)));
  }

 private:
  static Weight one_apart(const Summary& a, const Summary& b) {
    return sum<Weight>(a.joined * b.apart, a.apart * b.joined);
  }

  static Weight either_lost(const Summary& a, const Summary& b) {
    return sum<Weight>(a.lost * sum(b.joined, b.apart, b.lost), sum(a.joined, a.apart) * b.lost);
  }
};

/// The weights of the outcomes in which the terminals are all joined (p), and are not (q).
template <class Model>
Chance<typename Model::Weight> connection(const Network& network, const Terminals& asked,
                                          const Model& model, const Budget& budget) {
  const Terminals terminals = simplest(network, asked);
  auto result = terminals.kind == Terminals::Kind::all
                    ? fold(network, AllJoined<Model>(model, budget), Scope::whole, budget)
                    : fold_between(network, terminals, EndsJoined<Model>(model, budget), budget);
  return {std::move(result.joined), sum(std::move(result.apart), result.lost)};
}

}  // namespace weft
