#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runtime/engine/front/arrays.hpp"
#include "runtime/engine/table/connection_rules.hpp"
#include "runtime/network/graph.hpp"

namespace weft {

/// How arcs are weighed in a question about connection. Beside `Weight` and `arc(const Arc&)`,
/// which gives an arc's Chance, a model may replace any of these defaults.
struct ConnectionModel {
  /// Tidies the weights of all the outcomes of a part, after each operation.
  void tidy(const auto& /*weights*/) const {}

  /// Adjusts what the plan is told about the weights.
  void describe(Demand& /*demand*/, const auto& /*graph*/, const auto& /*chances*/) const {}

  /// Nothing if the tables are not to be run.
  static std::optional<Plan> plan(const Topology& topology, const Demand& demand,
                                  const Budget& budget) {
    return exact_plan(topology, demand, budget);
  }

  /// Runs the tables. `run(graph, chances)` takes any weight.
  auto solve(const auto& graph, const auto& chances, const Plan& /*plan*/, auto run) const {
    return run(graph, chances);
  }

  /// Hears of each series, parallel or gluing.
  void note_pair() const {}
};

/// What the algebras of connection share: a model, the chances of nodes, and the way to a plan.
template <class Model>
class Weighing {
 public:
  using Weight = typename Model::Weight;

  /// There are no `nodes` if they never fail; or one for all; or one for each of a single graph.
  Weighing(Model model, const Budget& budget, std::vector<Chance<Weight>> nodes = {})
      : model_(std::move(model)), budget_(budget), nodes_(std::move(nodes)) {}

 protected:
  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Budget& budget() const { return budget_; }
  [[nodiscard]] const std::vector<Chance<Weight>>& nodes() const { return nodes_; }

  /// Of what two parts make.
  template <class Summary>
  [[nodiscard]] Summary paired(Summary summary) const {
    model_.note_pair();
    model_.tidy(summary.weights());
    return summary;
  }

  /// Gives `run(plan, chances)`, tidied, with a chance for each vertex if any can fail. The
  /// terminals are taken to work. Where the model runs no tables, it gives `unsolved`.
  template <class Graph, class Result, class Run>
  Result planned(const Graph& graph, Demand demand, const Result& unsolved, Run run) const {
    std::vector<Chance<Weight>> chances;
    if (!nodes_.empty()) {
      chances = nodes_;
      chances.resize(graph.topology.node_count, nodes_.front());
      for (const Chance<Weight>& node : chances) demand.can_fail.push_back(!is_zero(node.q));
      for (const NodeIndex terminal : demand.terminals) demand.can_fail[terminal] = false;
    }
    if (!graph.risks.empty()) chances.resize(graph.topology.node_count);
    for (const auto& risk : graph.risks) chances.push_back(risk.chance());
    demand.weight_bytes = sizeof(Weight);
    model_.describe(demand, graph, chances);
    const std::optional<Plan> plan = model_.plan(graph.topology, demand, budget_);
    return plan ? run(*plan, chances) : unsolved;
  }

 private:
  Model model_;
  const Budget& budget_;
  std::vector<Chance<Weight>> nodes_;
};

/// What the two algebras of two-way arcs share.
template <class Model, bool SpansAll>
class Connection : public Weighing<Model> {
 public:
  using Weighing<Model>::Weighing;
  using Weight = typename Model::Weight;
  using Summary = Outcomes<Weight>;
  using Multiport = weft::Multiport<Weight>;
  using Graph = Connections<Weight>;

  static Summary link(Chance<Weight> chance, bool /*is_one_way*/ = false) {
    return {std::move(chance.p), std::move(chance.q)};
  }
  [[nodiscard]] Summary arc(const Arc& arc) const { return link(this->model().arc(arc)); }

  [[nodiscard]] Multiport multiport(const Graph& graph, std::vector<NodeIndex> ends) const {
    return this->planned(
        graph, {.kept = std::move(ends)}, Multiport(), [&](const Plan& plan, const auto& chances) {
          return make_multiport(fill<Weight>(plan, graph, chances, {}),
                                [this](auto weights) { this->model().tidy(weights); });
        });
  }

  /// The goal is `joined`, or else `lost`.
  [[nodiscard]] Summary serve(const Graph& graph, Goal goal) const {
    if (goal.sources.empty()) return solve(graph, {.terminals = std::move(goal.terminals)});
    Draft<Summary> fed{graph.topology, {graph.ports.begin(), graph.ports.end()}};
    const NodeIndex root = fed.add_root(goal.sources, {one<Weight>()});
    if (!SpansAll) goal.terminals.push_back(root);
    return serve({fed.topology, fed.ports, graph.multiports, graph.risks},
                 {std::move(goal.terminals)});
  }

 protected:
  [[nodiscard]] Summary solve(const Graph& graph, Demand demand) const {
    constexpr bool knows_fronts = requires(Model model) { model.takes_front; };
    if constexpr (knows_fronts) {
      demand.takes_front = this->model().takes_front && graph.multiports.empty() &&
                           graph.risks.empty() && (SpansAll || demand.terminals.size() == 2);
    }
    const Summary unsolved{one<Weight>(), one<Weight>()};
    return this->planned(graph, demand, unsolved, [&](const Plan& plan, const auto& chances) {
      Summary result = this->model().solve(
          graph, chances, plan, [&]<class W>(const Connections<W>& parts, const auto& own) {
            if constexpr (knows_fronts) {
              if (!plan.moves.empty()) {
                // The plan was made for doubles.
                this->budget().require_memory(plan.bytes * sizeof(W) / sizeof(double),
                                              "a table of this network");
                return run_front<W>(plan.moves, parts.ports, own, SpansAll, this->budget());
              }
            }
            return outcomes(fill<W>(plan, parts, own, demand.terminals), plan);
          });
      this->model().tidy(result.weights());
      return result;
    });
  }

 private:
  template <class W>
  auto fill(const Plan& plan, const Connections<W>& graph, std::span<const Chance<W>> chances,
            std::span<const NodeIndex> terminals) const {
    return tabulate(plan, ConnectionRules<W>(graph, terminals, SpansAll), this->budget(), chances);
  }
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
    return this->template paired<Summary>(
        {a.joined * b.joined, sum<Weight>(a.apart * sum(b.joined, b.apart), a.joined * b.apart)});
  }

  [[nodiscard]] Summary series(const Summary& a, const Summary& b) const {
    if (this->nodes().empty()) return both(a, b);
    return both(both(a, {this->nodes().front().p, this->nodes().front().q}), b);
  }

  [[nodiscard]] Summary parallel(const Summary& a, const Summary& b) const {
    return this->template paired<Summary>(
        {sum<Weight>(a.joined * sum(b.joined, b.apart), a.apart * b.joined), a.apart * b.apart});
  }

  [[nodiscard]] Summary between(const Connections<Weight>& graph,
                                std::vector<NodeIndex> terminals) const {
    Summary result = this->serve(graph, {std::move(terminals)});
    return {std::move(result.joined), sum(std::move(result.apart), result.lost)};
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
    return this->template paired<Summary>(
        {a.joined * b.joined, one_apart(a, b), sum<Weight>(either_lost(a, b), a.apart * b.apart)});
  }

  [[nodiscard]] Summary parallel(const Summary& a, const Summary& b) const {
    return this->template paired<Summary>(
        {sum<Weight>(one_apart(a, b), a.joined * b.joined), a.apart * b.apart, either_lost(a, b)});
  }

  [[nodiscard]] Summary attach(const Summary& a, const Summary& b) const {
    return this->template paired<Summary>(
        {a.joined * b.joined, a.apart * b.joined,
         sum<Weight>(either_lost(a, b), sum(a.joined, a.apart) * b.apart)});
  }

  [[nodiscard]] Summary graph(const Connections<Weight>& graph, Scope scope) const {
    return this->solve(graph, {.kept = kept_ends(graph.topology, scope)});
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

  void describe(Demand& demand, const auto& /*graph*/, const auto& /*chances*/) const {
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
