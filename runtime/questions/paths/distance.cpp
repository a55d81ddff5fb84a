#include <algorithm>

#include "runtime/engine/both_ways.hpp"
#include "runtime/engine/graph/paths.hpp"
#include "runtime/questions/answering.hpp"
#include "runtime/questions/paths.hpp"

namespace weft {
namespace {

struct Distance {
  using Summary = Number;
  /// The distance between every two ends, row by row.
  using Multiport = std::vector<Number>;
  using Graph = Layout<Summary, Multiport>;

  static Number arc(const Arc& arc) { return arc.length(); }
  static Number series(const Number& a, const Number& b) { return a + b; }
  static Number parallel(const Number& a, const Number& b) { return std::min(a, b); }
  static Number barred() { return Number::infinity(); }

  [[nodiscard]] Number directed(const Topology& topology, std::span<const Number> along,
                                std::span<const Number> against,
                                const std::vector<NodeIndex>& terminals) const {
    return shortest_paths(topology, along, terminals.front(), budget, against)
        .distances[terminals.back()];
  }

  [[nodiscard]] Number between(const Graph& graph, const std::vector<NodeIndex>& terminals) const {
    return from(terminals.front(), graph)[terminals.back()];
  }

  [[nodiscard]] Number graph(const Graph& graph, Scope /*scope*/) const {
    return between(graph, end_nodes(graph.topology));
  }

  [[nodiscard]] Multiport multiport(const Graph& graph, const std::vector<NodeIndex>& ends) const {
    Multiport matrix;
    for (const NodeIndex start : ends) {
      const std::vector<Number> distances = from(start, graph);
      for (const NodeIndex end : ends) matrix.push_back(distances[end]);
    }
    return matrix;
  }

  /// A multiport is an edge between every two of its ends.
  [[nodiscard]] std::vector<Number> from(NodeIndex start, const Graph& graph) const {
    if (graph.multiports.empty()) {
      return shortest_paths(graph.topology, graph.ports, start, budget).distances;
    }
    Topology plain{graph.topology.node_count, graph.topology.edges, {}};
    std::vector<Number> lengths(graph.ports.begin(), graph.ports.end());
    for (std::size_t i = 0; i < graph.multiports.size(); ++i) {
      for (const NodeIndex a : graph.topology.hyperedges[i]) {
        for (const NodeIndex b : graph.topology.hyperedges[i]) plain.edges.push_back({a, b});
      }
      lengths.insert(lengths.end(), graph.multiports[i].begin(), graph.multiports[i].end());
    }
    return from(start, {plain, lengths});
  }

  const Budget& budget;
};

}  // namespace

Number distance(const Question& question) {
  const auto [from, to] = question.two_terminals("a distance");
  const Question between{question.network, Terminals::listed({from, to}), question.budget};
  const Distance algebra{question.budget};
  return question.network->has(Feature::one_way_arcs)
             ? fold_from_first(between, BothWays<Distance>{algebra})
             : fold_between(between, algebra);
}

}  // namespace weft
