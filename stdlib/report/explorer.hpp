#pragma once

#include <span>
#include <vector>

#include "runtime/network/incidence.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/questions/parts.hpp"

namespace weft::report {

/// An arc that never works counts as absent.
bool can_work(const Network& arc);

/// Arcs and nodes that are down.
struct Damage {
  std::vector<EdgeIndex> arcs{};
  std::vector<NodeIndex> nodes{};
};

/// Finds what is reached from where in a graph that is spelled out, each way in its direction.
class Explorer {
 public:
  Explorer(const Graph& graph, const Budget& budget);

  /// For each node, whether it is reached from any of the starts.
  [[nodiscard]] std::vector<bool> reached(std::span<const NodeIndex> starts,
                                          const Damage& damage = {}) const;
  /// A node that reaches the most, and has many arcs.
  [[nodiscard]] NodeIndex hub() const;

  [[nodiscard]] bool are_neighbours(NodeIndex a, NodeIndex b) const;

 private:
  const Graph& graph_;
  const Budget& budget_;
  Incidence incidence_;
  std::vector<bool> is_absent_;
};

/// What the parts take down. A member stands for the arc that holds it.
Damage damage_of(std::span<const FailingPart> parts, std::span<const ListedRisk> risks);

}  // namespace weft::report
