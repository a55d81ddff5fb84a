#pragma once

#include <variant>
#include <vector>

#include "runtime/engine/layout.hpp"
#include "runtime/network/terms.hpp"

namespace weft {

/// Lets an algebra of one number between the ends follow one-way arcs, by keeping that number for
/// each direction. It has `barred()`, for no way at all, and `directed(topology, along, against,
/// terminals)` for a graph.
template <class A>
struct BothWays {
  struct Summary {
    Number along;
    Number against;
  };
  using Multiport = std::monostate;
  using Graph = Layout<Summary, Multiport>;

  static Summary arc(const Arc& arc) {
    return {A::arc(arc), arc.traits().is_one_way ? A::barred() : A::arc(arc)};
  }
  static Summary series(const Summary& a, const Summary& b) {
    return {A::series(a.along, b.along), A::series(a.against, b.against)};
  }
  static Summary parallel(const Summary& a, const Summary& b) {
    return {A::parallel(a.along, b.along), A::parallel(a.against, b.against)};
  }

  [[nodiscard]] Summary graph(const Graph& graph, Scope /*scope*/) const {
    const auto [source, sink] = graph.topology.ends.value();
    return {between(graph, {source, sink}), between(graph, {sink, source})};
  }

  /// From the first of the terminals.
  [[nodiscard]] Number between(const Graph& graph, const std::vector<NodeIndex>& terminals) const {
    std::vector<Number> along;
    std::vector<Number> against;
    for (const Summary& port : graph.ports) {
      along.push_back(port.along);
      against.push_back(port.against);
    }
    return inner.directed(graph.topology, along, against, terminals);
  }

  A inner;
};

}  // namespace weft
