#pragma once

#include "runtime/engine/connection.hpp"
#include "runtime/engine/one_way.hpp"

namespace weft {

/// The algebra of connection where arcs may be one-way: which end of a port reaches the other, and
/// if all nodes count, whether an end reaches each of those inside.
template <class Model>
class Reach : public Weighing<Model> {
 public:
  using Weight = typename Model::Weight;
  using Summary = Crossings<Weight>;
  using Multiport = std::monostate;
  using Graph = DirectedGraph<Weight>;
  /// What is glued on must be reached from the very node at which it is.
  static constexpr bool opens_gluings = true;

  Reach(const Model& model, const Budget& budget, bool spans_all,
        std::vector<Chance<Weight>> nodes = {})
      : Weighing<Model>(model, budget, std::move(nodes)), spans_all_(spans_all) {}

  static Summary link(Chance<Weight> chance, bool is_one_way) {
    Summary port{{std::move(chance.q)}};
    port.of[is_one_way ? forwards : both_ways] = std::move(chance.p);
    return port;
  }

  [[nodiscard]] Summary series(const Summary& a, const Summary& b) const {
    return chain(this->nodes().empty() ? a : chain(a, link(this->nodes().front(), false)), b);
  }

  [[nodiscard]] Summary parallel(const Summary& a, const Summary& b) const {
    return combine(a, b, [](Summary& port, Directions x, Directions y) { return &port.of[x | y]; });
  }

  [[nodiscard]] Summary graph(const Graph& graph, Scope /*scope*/) const {
    if (std::ranges::all_of(graph.ports, &Summary::is_two_way)) {
      return from_two_way(
          graph.topology, all_forwards(graph.ports), graph.risks,
          [](const auto& algebra, const auto& parts) { return algebra.graph(parts, Scope::port); });
    }
    const Summary unsolved{{one<Weight>(), one<Weight>(), Weight(), one<Weight>()}};
    const Demand demand{.kept = end_nodes(graph.topology),
                        .one_way_share = one_way_share(graph.ports)};
    return this->planned(graph, demand, unsolved, [&](const Plan& plan, const auto& chances) {
      const ReachRules<Weight> rules(plan, graph, {std::nullopt, {}, spans_all_});
      Summary port = rules.crossings(tabulate(plan, rules, this->budget(), chances));
      this->model().tidy(port.weights());
      return port;
    });
  }

  /// The goal must have sources. It is met where the result can be crossed.
  [[nodiscard]] Summary serve(const Graph& unfed, const Goal& goal) const {
    const FedGraph<Weight> fed(unfed, goal, this->budget());
    if (fed.is_two_way()) {
      return from_two_way(fed.topology(), fed.two_way_ports(), unfed.risks,
                          [&](const auto& algebra, const auto& parts) {
                            return algebra.serve(parts, {fed.terminals()});
                          });
    }
    const Graph graph{fed.topology(), fed.ports(), {}, unfed.risks};
    Demand demand{.terminals = fed.terminals(), .one_way_share = one_way_share(graph.ports)};
    if (spans_all_) demand.terminals = {*fed.duties().root};
    return this->planned(
        graph, demand, link({one<Weight>(), {}}, false),
        [&](const Plan& plan, const auto& chances) {
          return as_crossings(this->model().solve(
              graph, chances, plan, [&]<class W>(const DirectedGraph<W>& parts, const auto& own) {
                const auto table =
                    tabulate(plan, ReachRules<W>(plan, parts, fed.duties()), this->budget(), own);
                const auto& last = table.branches.front();
                return Outcomes<W>{
                    sum(last.undecided(), last.verdicts.won), {}, last.verdicts.lost};
              }));
        });
  }

 private:
  /// Gives `ask(algebra, graph)` of the algebra of two-way arcs.
  Summary from_two_way(const Topology& topology, const std::vector<Outcomes<Weight>>& ports,
                       std::span<const Summary> risks, auto ask) const {
    const std::vector<Outcomes<Weight>> chances = all_forwards(risks);
    const Connections<Weight> graph{topology, ports, {}, chances};
    return as_crossings(
        spans_all_ ? ask(AllJoined<Model>(this->model(), this->budget()), graph)
                   : ask(EndsJoined<Model>(this->model(), this->budget(), this->nodes()), graph));
  }

  [[nodiscard]] Summary chain(const Summary& a, const Summary& b) const {
    return combine(a, b, [this](Summary& port, Directions x, Directions y) {
      const bool reaches_middle = (x & forwards) != 0 || (y & backwards) != 0;
      return spans_all_ && !reaches_middle ? &port.lost : &port.of[x & y];
    });
  }

  /// `outcome(port, x, y)` says which weight a pair of outcomes adds to.
  Summary combine(const Summary& a, const Summary& b, auto outcome) const {
    const auto alive = [](const Summary& port) {
      return sum(port.of[0], port.of[1], port.of[2], port.of[3]);
    };
    Summary port{{}, sum<Weight>(a.lost * sum(alive(b), b.lost), alive(a) * b.lost)};
    for (Directions x = 0; x <= both_ways; ++x) {
      for (Directions y = 0; y <= both_ways; ++y) {
        if (!is_zero(a.of[x]) && !is_zero(b.of[y])) *outcome(port, x, y) += a.of[x] * b.of[y];
      }
    }
    return this->paired(std::move(port));
  }

  bool spans_all_;
};

}  // namespace weft
