#pragma once

#include "runtime/engine/connection.hpp"
#include "runtime/questions/asymptotes.hpp"

/// The asymptotes that need no tables, and so work at any width.
namespace weft {

/// In this folder an arc carries its term: the order as its length, the coefficient as its
/// capacity.
inline Leading term_of(const Arc& arc) { return {arc.capacity(), arc.length()}; }

/// For the tables that take over where a graph has multiports.
struct RoundedTerms : StandIn {
  using Weight = Leading;

  void tidy(std::span<Leading* const> outcomes) const {
    for (Leading* term : outcomes) *term = term->rounded(exact_below);
  }

  Real exact_below;
};

/// The sum, over the spanning trees, of the product of their terms. A whole coefficient is exact
/// below the limit.
Leading leading_trees(const Network& network, Real exact_below, const Budget& budget);

/// The same over the paths from `start`, for each node.
std::vector<Leading> leading_paths(const Topology& topology, std::span<const Leading> terms,
                                   NodeIndex start, const Budget& budget);

/// The same over the cuts of a connected graph.
Leading leading_cuts(const Topology& topology, const std::vector<Leading>& terms,
                     const Budget& budget);

}  // namespace weft
