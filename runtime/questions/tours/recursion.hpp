#pragma once

#include "runtime/questions/terminals.hpp"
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

  [[nodiscard]] Summary graph(const Topology& topology, std::span<const Summary> ports,
                              Scope scope) const {
    std::vector<typename Tours::Summary> inner;
    bool has_inner_nodes = false;
    for (const Summary& port : ports) {
      inner.push_back(port.tours);
      has_inner_nodes = has_inner_nodes || Tours::has_inner_nodes(port.tours);
    }
    if (topology.node_count == 1) {
      return {Tours::one_node(), has_inner_nodes ? Extent::hidden_nodes : Extent::one_node};
    }
    return {tours.graph(topology, inner, scope)};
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
