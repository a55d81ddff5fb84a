#pragma once

#include <optional>
#include <vector>

#include "runtime/engine/graph/flow.hpp"
#include "runtime/questions/approximations/pruning.hpp"
#include "runtime/support/random.hpp"

namespace weft {

/// The part of a wide graph that a rare failure between some terminals depends on.
///
/// It draws likely cuts of itself, and wherever the graph has a way round one, it takes that way
/// in. So it fills the narrow places, and takes only a band of the wide ones. Any part would give
/// true bounds: this one makes them close.
class Corridor {
 public:
  /// The graph must have terminals, two-way arcs and no risks, and outlive this object. It spends
  /// at most about the time of `most_work` multiply-adds.
  Corridor(const Flat<Mass>& graph, double most_work, const Budget& budget);

  /// Grows until it withstands rarer cuts than before. False if it has outgrown its use.
  bool widen();

  /// The graph without what lies outside, which is no more reliable.
  [[nodiscard]] Flat<Mass> alone() const;
  /// The graph in which all that lies outside works, which is no less reliable.
  [[nodiscard]] Flat<Mass> with_perfect_rest() const;

 private:
  /// Where a node lies, beside a cut. One that is down is part of the cut.
  enum class Side : std::uint8_t { outside, near, far, down };

  void draw_cut();
  bool go_round();
  void take_node(NodeIndex node);
  void take_edge(EdgeIndex edge);
  /// In the graph of flows, a node that can fail is an arc from its way in to its way out.
  [[nodiscard]] NodeIndex way_in(NodeIndex node) const { return halves_ * places_[node]; }
  [[nodiscard]] NodeIndex way_out(NodeIndex node) const { return way_in(node) + halves_ - 1; }

  const Flat<Mass>& graph_;
  const Budget& budget_;
  Incidence incidence_;
  Random random_{1};
  /// At the temperature t, a cut is drawn about as often as the t-th root of its probability.
  double temperature_ = 1;
  double work_left_;
  /// That of `rates_` after the last growth.
  std::optional<std::size_t> size_before_;

  std::vector<NodeIndex> nodes_;
  /// For each node inside, its place in `nodes_`.
  std::vector<NodeIndex> places_;
  std::vector<Side> sides_;
  std::vector<bool> has_edge_;
  /// How many nodes of `flows_` stand for one: 2 if nodes fail.
  NodeIndex halves_;
  Topology flows_;
  /// For each edge of that, -ln q.
  std::vector<double> rates_;
};

}  // namespace weft
