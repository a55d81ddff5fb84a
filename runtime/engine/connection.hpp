#pragma once

#include <span>
#include <vector>

#include "runtime/engine/table/connection_rules.hpp"
#include "runtime/network/graph.hpp"

namespace weft {

/// How arcs are weighed in a question about connection. Beside `Weight` and `arc(const Arc&)`,
/// which gives an arc's Chance, a model may replace any of these defaults.
struct ConnectionModel {
  /// Tidies the weights of all the outcomes of a part, after each operation.
  void tidy(const auto& /*weights*/) const {}

  /// Adjusts what the plan is told about the weights.
  void describe(Demand& /*demand*/, const auto& /*graph*/, const auto& /*nodes*/) const {}

  /// Runs the tables. `run(graph, nodes)` takes any weight.
  auto solve(const auto& graph, const auto& nodes, const Plan& /*plan*/, auto run) const {
    return run(graph, nodes);
  }
};

/// What the two algebras of connection share.
template <class Model, bool SpansAll>
class Connection {
 public:
  using Weight = typename Model::Weight;
  using Summary = Outcomes<Weight>;
  using Multiport = weft::Multiport<Weight>;
  using Graph = Connections<Weight>;

  /// There are no `nodes` if they never fail; or one for all; or one for each of a single graph.
  Connection(Model model, const Budget& budget, std::vector<Chance<Weight>> nodes = {})
      : model_(std::move(model)), budget_(budget), nodes_(std::move(nodes)) {}

  [[nodiscard]] Summary arc(const Arc& arc) const {
    auto [p, q] = model_.arc(arc);
    return {std::move(p), std::move(q)};
  }

  [[nodiscard]] Multiport multiport(const Graph& graph, std::vector<NodeIndex> ends) const {
    Demand demand{.kept = std::move(ends)};
    const auto nodes = weigh_nodes(graph.topology, demand);
    const Plan plan = plan_for(graph, nodes, demand);
    return make_multiport(fill<Weight>(plan, graph, nodes, demand),
                          [this](auto weights) { model_.tidy(weights); });
  }

 protected:
  [[nodiscard]] const std::vector<Chance<Weight>>& nodes() const { return nodes_; }

  [[nodiscard]] Summary tidied(Summary summary) const {
    model_.tidy(summary.weights());
    return summary;
  }

  [[nodiscard]] Summary solve(const Graph& graph, Demand demand) const {
    const auto nodes = weigh_nodes(graph.topology, demand);
    const Plan plan = plan_for(graph, nodes, demand);
    return model_.solve(graph, nodes, plan,
                        [&]<class W>(const Connections<W>& parts, const auto& chances) {
                          return outcomes(fill<W>(plan, parts, chances, demand), plan);
                        });
  }

 private:
  /// The terminals are taken to work.
  std::vector<Chance<Weight>> weigh_nodes(const Topology& topology, Demand& demand) const {
    if (nodes_.empty()) return {};
    auto all = nodes_.size() > 1 ? nodes_ : std::vector(topology.node_count, nodes_.front());
    for (const Chance<Weight>& node : all) demand.can_fail.push_back(!is_zero(node.q));
    for (const NodeIndex terminal : demand.terminals) demand.can_fail[terminal] = false;
    return all;
  }

  Plan plan_for(const Graph& graph, const std::vector<Chance<Weight>>& nodes,
                Demand& demand) const {
    demand.weight_bytes = sizeof(Weight);
    model_.describe(demand, graph, nodes);
    return exact_plan(graph.topology, demand, budget_);
  }

  template <class W>
  auto fill(const Plan& plan, const Connections<W>& graph, std::span<const Chance<W>> nodes,
            const Demand& demand) const {
    if constexpr (SpansAll) {
      return tabulate(plan, SpanningRules<W>(graph), budget_);
    } else {
      return tabulate(plan, TerminalRules<W>(graph, demand.terminals), budget_, nodes);
    }
  }

  Model model_;
  const Budget& budget_;
  std::vector<Chance<Weight>> nodes_;
};

/// Whether the ends are joined, given that they work. Inner nodes do not matter, so nothing is
/// ever lost.
template <class Model>
struct EndsJoined : Connection<Model, false> {
  using Connection<Model, false>::Connection;
  using Weight = typename Model::Weight;
  using Summary = Outcomes<Weight>;

  /// That two independent things both work.
  [[nodiscard]] Summary both(const Summary& a, const Summary& b) const {
    return this->tidied(
        {a.joined * b.joined, sum<Weight>(a.apart * sum(b.joined, b.apart), a.joined * b.apart)});
  }

  [[nodiscard]] Summary series(const Summary& a, const Summary& b) const {
    if (this->nodes().empty()) return both(a, b);
    return both(both(a, {this->nodes().front().p, this->nodes().front().q}), b);
  }

  [[nodiscard]] Summary parallel(const Summary& a, const Summary& b) const {
    return this->tidied(
        {sum<Weight>(a.joined * sum(b.joined, b.apart), a.apart * b.joined), a.apart * b.apart});
  }

  [[nodiscard]] Summary between(const Connections<Weight>& graph,
                                std::vector<NodeIndex> terminals) const {
    Summary result = this->solve(graph, {.terminals = std::move(terminals)});
    return this->tidied({std::move(result.joined), std::move(result.lost)});
  }

  [[nodiscard]] Summary graph(const Connections<Weight>& graph, Scope /*scope*/) const {
    return between(graph, end_nodes(graph.topology));
  }
};

/// Whether all nodes are joined, or else fall in two parts with an end in each.
template <class Model>
struct AllJoined : Connection<Model, true> {
  using Connection<Model, true>::Connection;
  using Weight = typename Model::Weight;
  using Summary = Outcomes<Weight>;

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

  [[nodiscard]] Summary graph(const Connections<Weight>& graph, Scope scope) const {
    return this->tidied(this->solve(graph, {.kept = kept_ends(graph.topology, scope)}));
  }

 private:
  static Weight one_apart(const Summary& a, const Summary& b) {
    return sum<Weight>(a.joined * b.apart, a.apart * b.joined);
  }

  static Weight either_lost(const Summary& a, const Summary& b) {
    return sum<Weight>(a.lost * sum(b.joined, b.apart, b.lost), sum(a.joined, a.apart) * b.lost);
  }
};

/// A model for tables that stand in for a method that works at any width. They are refused where
/// it is quicker to spell the network out.
struct StandIn : ConnectionModel {
  explicit StandIn(const Term& network) : arcs(size_of(network).arcs) {}

  void describe(Demand& demand, const auto& /*graph*/, const auto& /*nodes*/) const {
    constexpr double operations_for_an_arc = 1000;
    demand.weight_cost = 8;
    if (arcs <= max_expansion) {
      demand.most_operations = operations_for_an_arc * static_cast<double>(1000 + arcs);
    }
  }

  std::uint64_t arcs;
};

/// Extends an algebra that has a method of its own for plain graphs. Graphs with multiports go to
/// the algebra of connection `Tables`, through `Plain::outcomes` and `Plain::summary`.
template <class Plain, class Tables>
struct OrTables : Plain {
  using Summary = typename Plain::Summary;
  using Multiport = typename Tables::Multiport;
  using Graph = Layout<Summary, Multiport>;

  [[nodiscard]] Summary graph(const Graph& graph, Scope scope) const {
    if (graph.multiports.empty()) return Plain::graph(graph.topology, graph.ports, scope);
    return Plain::summary(tables.graph({graph.topology, ports(graph), graph.multiports}, scope));
  }

  [[nodiscard]] Summary between(const Graph& graph, std::vector<NodeIndex> nodes) const {
    if (graph.multiports.empty()) return Plain::between(graph.topology, graph.ports, nodes);
    return Plain::summary(tables.between({graph.topology, ports(graph), graph.multiports}, nodes));
  }

  [[nodiscard]] Multiport multiport(const Graph& graph, std::vector<NodeIndex> ends) const {
    return tables.multiport({graph.topology, ports(graph), graph.multiports}, std::move(ends));
  }

  static std::vector<typename Tables::Summary> ports(const Graph& graph) {
    std::vector<typename Tables::Summary> all;
    all.reserve(graph.ports.size());
    for (const Summary& port : graph.ports) all.push_back(Plain::outcomes(port));
    return all;
  }

  Tables tables;
};

}  // namespace weft
