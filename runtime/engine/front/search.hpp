#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "runtime/engine/front/itinerary.hpp"
#include "runtime/support/budget.hpp"
#include "runtime/support/random.hpp"

namespace weft {

/// The search for an order in which a front passes the edges of a planar graph.
class ItinerarySearch {
 public:
  struct Order {
    /// The first dart and the last that have the outer face on their right.
    Dart first = 0;
    Dart last = 0;
    /// The edges after that of the first dart.
    std::vector<EdgeIndex> edges{};
    double operations = INFINITY;
  };

  /// The `kept` nodes, none or two, stay on the front to the end. Nothing unless the graph is
  /// connected, and can be drawn with both of them on its rim.
  static std::optional<ItinerarySearch> start(const Topology& topology,
                                              std::span<const NodeIndex> kept,
                                              std::vector<bool> can_fail, const Budget& budget);

  /// Tries one more order, greedily but for a random turn. Gives its moves if it is the best so
  /// far, and arrays can hold its front.
  std::optional<Itinerary> try_order();

 private:
  ItinerarySearch(Embedding drawing, std::vector<bool> can_fail, EdgeIndex edge_count,
                  const Budget& budget);

  Embedding drawing_;
  std::vector<bool> can_fail_;
  /// Kept nodes have one more edge between them, which is never swept.
  EdgeIndex edge_count_;
  const Budget* budget_;
  /// The darts at which a front may start.
  std::vector<Dart> rim_;
  Random random_{1};
  int tries_ = 0;
  Order best_;
};

}  // namespace weft
