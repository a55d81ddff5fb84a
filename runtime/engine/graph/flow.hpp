#pragma once

#include <span>
#include <vector>

#include "runtime/network/incidence.hpp"
#include "runtime/number/number.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// A flow from a growing set of sources, in exact arithmetic.
///
/// The flow to one sink stays in place when that sink becomes a source. It is then a head start
/// for a sink nearby, so that a round of all the nodes costs little more than one flow.
class Flow {
 public:
  /// If there are `back` capacities, they hold against the direction of each edge.
  Flow(const Topology& topology, std::span<const Number> capacities, const Budget& budget,
       std::span<const Number> back = {});

  void add_source(NodeIndex node) { is_source_[node] = true; }

  /// Sends flow to `sink` until no more can go or `enough` has gone, and says how much went.
  Number fill(NodeIndex sink, const Number& enough);

  /// After a fill that fell short: the edges of a least cut between the sources and the sink.
  /// One that has no capacity in that direction, but has in the other, is left out.
  [[nodiscard]] std::vector<EdgeIndex> cut() const;

  [[nodiscard]] bool is_on_sink_side(NodeIndex node) const { return is_reached_[node]; }
  /// The nodes on the sink's side of that cut.
  [[nodiscard]] std::span<const NodeIndex> sink_side() const { return reached_; }

  /// Whether more could flow along a way, from the node that it leaves.
  [[nodiscard]] bool has_room(Incidence::Way way) const { return has_room_[direction(way)]; }

 private:
  [[nodiscard]] std::size_t direction(Incidence::Way way) const {
    return std::size_t{2} * way.edge + (topology_.edges[way.edge].to == way.to ? 0 : 1);
  }

  /// Searches back from the sink, and gives the nearest source that can send more.
  std::optional<NodeIndex> search(NodeIndex sink);

  const Topology& topology_;
  const Budget& budget_;
  Incidence incidence_;
  std::vector<Number> room_;
  std::vector<bool> has_room_;
  std::vector<bool> is_barred_;
  std::vector<bool> is_source_;
  /// The nodes that the last search reached, and the way on from each towards the sink.
  std::vector<NodeIndex> reached_;
  std::vector<bool> is_reached_;
  std::vector<Incidence::Way> onward_;
};

struct Cut {
  /// Infinite, with no edges, if the terminals cannot be parted.
  Number weight = Number::infinity();
  std::vector<EdgeIndex> edges;
};

/// A cut of least capacity that leaves the terminals not all joined; with `back` capacities, not
/// all reached from the first.
Cut least_cut(const Topology& topology, std::span<const Number> capacities,
              std::span<const NodeIndex> terminals, const Budget& budget,
              std::span<const Number> back = {});

}  // namespace weft
