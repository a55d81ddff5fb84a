#pragma once

#include <optional>
#include <vector>

#include "runtime/network/graph.hpp"
#include "stdlib/files/coordinates.hpp"

namespace weft::report {

/// How far apart nodes are: by their coordinates if at least half have them, else in arcs.
class Geography {
 public:
  Geography(const Graph& graph, const Budget& budget);

  [[nodiscard]] bool has_coordinates() const { return !places_.empty(); }
  /// Of a distance on the globe; or on a plane, at the scale that the arcs' `km` give it.
  [[nodiscard]] std::optional<double> kilometres(double distance) const;

  /// In a straight line; nothing unless both have coordinates.
  [[nodiscard]] std::optional<double> straight(NodeIndex a, NodeIndex b) const;
  /// To each node; infinite where that is not known.
  [[nodiscard]] std::vector<double> distances(NodeIndex from) const;

 private:
  const Topology& topology_;
  const AttributeTable& of_arcs_;
  const Budget& budget_;
  std::vector<std::optional<formats::Location>> places_;
  bool is_on_globe_ = false;
};

}  // namespace weft::report
