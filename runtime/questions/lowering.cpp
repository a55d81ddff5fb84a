// Rewrites a question so that its risks are on arcs, where they keep a plan narrow.
#include <map>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "runtime/network/traits.hpp"
#include "runtime/questions/question.hpp"

namespace weft {
namespace {

/// A question on a graph of arcs, to which nodes and arcs that never fail by themselves are added.
struct Rewrite {
  Rewrite(const Question& asked, const Graph& graph, std::vector<Network> arcs)
      : question(asked), topology(graph.shape->topology), ports(std::move(arcs)) {
    if (!asked.nodes.empty()) question.nodes.resize(topology.node_count, asked.nodes.front());
  }

  /// Gives a new node, with an arc to `node` that only these risks take down. It adds no length,
  /// and carries any flow.
  NodeIndex add_stub(NodeIndex node, std::vector<Risk> risks) {
    topology.edges.push_back({topology.node_count, node});
    ports.emplace_back(make_fixed_arc(std::move(risks), 0, Number::infinity()));
    if (!question.nodes.empty()) question.nodes.emplace_back(make_fixed_arc());
    return topology.node_count++;
  }

  Question finish() && {
    question.network = make_numbered_graph(std::move(topology), std::move(ports));
    return std::move(question);
  }

  Question question;
  Topology topology;
  std::vector<Network> ports;
};

/// For each risk, a node that all its arcs meet, if there is one.
class Homes {
 public:
  explicit Homes(const Graph& graph) {
    for (EdgeIndex edge = 0; edge < graph.ports.size(); ++edge) {
      const auto [from, to] = graph.shape->topology.edges[edge];
      for (const Risk& risk : as<Arc>(*graph.ports[edge]).traits().risks) {
        Edge& common = common_.try_emplace(name_of(risk), Edge{from, to}).first->second;
        for (NodeIndex* node : {&common.from, &common.to}) {
          *node = *node == from || *node == to ? *node : none;
        }
      }
    }
  }

  /// One whose arcs all have the same two ends needs none.
  [[nodiscard]] bool is_at(const Risk& risk, NodeIndex node) const {
    const auto [a, b] = common_.at(name_of(risk));
    return std::min(a, b) == node && std::max(a, b) == none;
  }

 private:
  static constexpr NodeIndex none = ~NodeIndex{0};
  std::unordered_map<std::string_view, Edge> common_;
};

}  // namespace

Question Question::without_node_risks() const {
  if (!network->has(Feature::node_risks)) return *this;
  const Ref<const Graph> graph = expand(network, budget);
  Rewrite lowered(*this, *graph, with_risks_of_nodes(*graph));

  // A source is reached by no arc, so it gets one that its risks can take down.
  std::vector<Position>& starts = lowered.question.sources;
  if (const std::vector<Position> wanted = terminal_positions(); starts.empty()) {
    if (wanted.size() == 1 || graph->shape->nodes.size() == 1) {
      starts = {wanted.empty() ? 0 : wanted[0]};
    }
  }
  std::map<Position, std::vector<Risk>> risks;
  for (const auto& [node, risk] : graph->node_risks) risks[node].push_back(risk);
  for (Position& source : starts) {
    if (risks.contains(source)) {
      source = lowered.add_stub(static_cast<NodeIndex>(source), risks[source]);
    }
  }
  return std::move(lowered).finish();
}

Question Question::with_risks_kept_home() const {
  const Term& bare = unmarked(*network);
  const Term& base = bare.kind == Term::Kind::reended ? unmarked(*as<Reended>(bare).first) : bare;
  const bool is_one_graph =
      base.kind == Term::Kind::graph && size_of(base).arcs == as<Graph>(base).ports.size();
  if (!is_one_graph || !network->has(Feature::risks) || network->has(Feature::one_way_arcs)) {
    return *this;
  }
  const Ref<const Graph> graph = expand(network, budget);
  const Homes homes(*graph);
  Rewrite split(*this, *graph, graph->ports);
  for (EdgeIndex edge = 0; edge < graph->ports.size(); ++edge) {
    const Edge ends = graph->shape->topology.edges[edge];
    const Arc& arc = as<Arc>(*graph->ports[edge]);
    const auto is_at = [&](NodeIndex node) {
      return [&homes, node](const Risk& risk) { return homes.is_at(risk, node); };
    };
    Traits rest = arc.traits();
    if (ends.is_loop() || std::ranges::none_of(rest.risks, is_at(ends.from)) ||
        std::ranges::none_of(rest.risks, is_at(ends.to))) {
      continue;
    }
    std::vector<Risk> moved;
    std::ranges::copy_if(rest.risks, std::back_inserter(moved), is_at(ends.from));
    std::erase_if(rest.risks, is_at(ends.from));
    const NodeIndex middle = split.add_stub(ends.from, std::move(moved));
    split.topology.edges[edge].from = middle;
    split.ports[edge] = arc.with(std::move(rest));
  }
  if (split.ports.size() == graph->ports.size()) return about(graph);
  if (terminals.kind == Terminals::Kind::all) {
    const std::vector<NodeIndex> all = indexes_below(graph->shape->nodes.size());
    split.question.terminals = Terminals::listed({all.begin(), all.end()});
  }
  return std::move(split).finish();
}

}  // namespace weft
