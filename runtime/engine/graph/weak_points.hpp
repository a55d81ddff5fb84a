#pragma once

#include <optional>
#include <vector>

#include "runtime/network/topology.hpp"
#include "runtime/number/number.hpp"
#include "runtime/support/budget.hpp"

/// Where a connected graph breaks most easily. Each question is about all nodes, or about the two
/// different ones that are `between`.
namespace weft {

/// An edge or a node whose loss alone parts the terminals.
struct SinglePoint {
  std::uint32_t index;
  /// How many other nodes its loss leaves outside the largest piece.
  NodeIndex cuts_off;
};

struct SinglePoints {
  /// In both, those that cut off most come first. A node of `between` is not listed.
  std::vector<SinglePoint> edges;
  std::vector<SinglePoint> nodes;
};

SinglePoints single_points(const Topology& topology, std::optional<Edge> between,
                           const Budget& budget);

/// Up to `most` of the cuts of fewest edges, which is `size`, sorted. Between two nodes they may be
/// exponentially many, so there it finds just enough of them to hold every edge that is in any.
std::vector<std::vector<EdgeIndex>> smallest_cuts(const Topology& topology,
                                                  std::optional<Edge> between, const Number& size,
                                                  std::size_t most, const Budget& budget);

}  // namespace weft
