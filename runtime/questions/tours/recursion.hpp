#pragma once

#include <algorithm>

#include "runtime/engine/fold.hpp"
#include "runtime/questions/tours.hpp"
#include "runtime/support/error.hpp"

namespace weft {

/// Throws Error if an open tour has nowhere to start.
inline Scope scope_of(const Network& network, TourKind kind) {
  if (!kind.closed && !network->has_ends) {
    throw Error("an open tour runs from the source to the sink, but this network has none",
                "port(g, u, v) gives it some");
  }
  return kind.closed ? Scope::whole : Scope::port;
}

/// Turns an algebra of tours without revisits, on graphs of two nodes or more, into one for all.
///
/// Such a tour cannot pass a node that holds two parts together, so gluing in one node ends it,
/// unless one of the parts is that node alone.
template <class Tours>
struct WithoutRevisits {
  enum class Extent : std::uint8_t {
    several_nodes,
    one_node,
    /// One node, with ports that have inner nodes on its loops. A summary cannot tell their tours.
    hidden_nodes,
  };

  struct Summary {
    typename Tours::Summary tours{};
    Extent extent = Extent::several_nodes;
  };

  using Multiport = typename Tours::Multiport;

  [[nodiscard]] Summary arc(const Arc& arc) const { return {tours.arc(arc)}; }
  [[nodiscard]] Summary series(const Summary& a, const Summary& b) const {
    return {tours.series(a.tours, b.tours)};
  }
  [[nodiscard]] Summary parallel(const Summary& a, const Summary& b) const {
    return {tours.parallel(a.tours, b.tours)};
  }

  [[nodiscard]] Summary attach(const Summary& a, const Summary& b) const {
    return b.extent == Extent::one_node ? a : a.extent == Extent::one_node ? b : Summary{};
  }

  [[nodiscard]] Summary graph(const Layout<Summary, Multiport>& graph, Scope scope) const {
    if (graph.topology.node_count > 1) {
      return {tours.graph({graph.topology, ports(graph), graph.multiports}, scope)};
    }
    const bool hides_nodes =
        !graph.multiports.empty() || std::ranges::any_of(ports(graph), Tours::has_inner_nodes);
    return {Tours::one_node(), hides_nodes ? Extent::hidden_nodes : Extent::one_node};
  }

  [[nodiscard]] Multiport multiport(const Layout<Summary, Multiport>& graph,
                                    std::vector<NodeIndex> ends) const
      requires(!std::is_empty_v<Multiport>) {
    return tours.multiport({graph.topology, ports(graph), graph.multiports}, std::move(ends));
  }

  static std::vector<typename Tours::Summary> ports(const Layout<Summary, Multiport>& graph) {
    std::vector<typename Tours::Summary> inner;
    inner.reserve(graph.ports.size());
    for (const Summary& port : graph.ports) inner.push_back(port.tours);
    return inner;
  }

  /// A default Summary of `Tours` is that of a network with inner nodes and no tour.
  Tours tours;
};

template <class Tours>
typename Tours::Summary fold_without_revisits(const Network& network, Tours tours, Scope scope,
                                              const Budget& budget) {
  using Algebra = WithoutRevisits<Tours>;
  const auto summary = fold(network, Algebra{tours}, scope, budget);
  return summary.extent != Algebra::Extent::hidden_nodes
             ? summary.tours
             : fold(expand(network, budget), Algebra{tours}, scope, budget).tours;
}

}  // namespace weft
