#include <algorithm>

#include "runtime/engine/fold.hpp"
#include "runtime/engine/graph/parts.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/questions/components.hpp"

namespace weft {
namespace {

/// The failed arcs of a port, and the parts that it has while none has failed.
struct Census {
  Real failed;
  Real variance;
  /// The parts that hold neither end.
  Number inner_parts = 0;
  bool is_joined = true;

  [[nodiscard]] Census plus(const Census& other, int new_parts, bool joined) const {
    return {failed + other.failed, variance + other.variance,
            inner_parts + other.inner_parts + new_parts, joined};
  }
};

struct Censuses {
  using Summary = Census;
  struct Multiport {
    Census census;
    /// For each end, one that stands for all those that are joined to it.
    std::vector<std::size_t> leaders;
  };
  using Graph = Layout<Census, Multiport>;

  static Census arc(const Arc& arc) {
    const Real q = arc.probability().q().real();
    return {q, arc.probability().p().real() * q};
  }

  static Census series(const Census& a, const Census& b) {
    return a.plus(b, a.is_joined || b.is_joined ? 0 : 1, a.is_joined && b.is_joined);
  }
  static Census parallel(const Census& a, const Census& b) {
    return a.plus(b, 0, a.is_joined || b.is_joined);
  }
  static Census attach(const Census& a, const Census& b) {
    return a.plus(b, b.is_joined ? 0 : 1, a.is_joined);
  }

  static Census graph(const Graph& graph, Scope /*scope*/) {
    const auto& ends = graph.topology.ends;
    const auto [census, leaders] =
        multiport(graph, ends ? end_nodes(graph.topology) : std::vector<NodeIndex>{0});
    return census.plus({}, 0, leaders.back() == 0);
  }

  static Multiport multiport(const Graph& graph, const std::vector<NodeIndex>& ends) {
    Parts parts(graph.topology.node_count);
    Census total;
    for (std::size_t i = 0; i < graph.ports.size(); ++i) {
      total = total.plus(graph.ports[i], 0, true);
      if (graph.ports[i].is_joined) parts.join(graph.topology.edges[i]);
    }
    for (std::size_t i = 0; i < graph.multiports.size(); ++i) {
      const auto& [census, leaders] = graph.multiports[i];
      const std::vector<NodeIndex>& nodes = graph.topology.hyperedges[i];
      total = total.plus(census, 0, true);
      for (std::size_t end = 0; end < nodes.size(); ++end) {
        parts.join({nodes[end], nodes[leaders[end]]});
      }
    }
    std::vector<std::size_t> leaders;
    auto inner_parts = static_cast<int>(parts.count());
    for (const NodeIndex end : ends) {
      const auto first = std::ranges::find(ends, parts.root(end),
                                           [&](NodeIndex node) { return parts.root(node); });
      leaders.push_back(first - ends.begin());
      inner_parts -= *first == end ? 1 : 0;
    }
    return {total.plus({}, inner_parts, true), leaders};
  }
};

}  // namespace

ComponentBounds component_bounds(const Network& network, const Budget& budget) {
  require_none(*network, Feature::beyond_plain_arcs, "component_bounds");
  const Census census = fold(network, Censuses(), Scope::whole, budget);
  const Number parts = census.inner_parts + (census.is_joined ? 1 : 2);
  const Number rank = arc_count(network, budget) - node_count(network, budget) + parts;
  return {{census.failed, census.variance},
          rank,
          std::max(parts.real(), census.failed + (parts - rank).real()),
          census.failed + parts.real()};
}

}  // namespace weft
