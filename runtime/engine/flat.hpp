#pragma once

#include <optional>
#include <vector>

#include "runtime/engine/one_way.hpp"

namespace weft {

/// A question about connection as one graph of arcs, with all its weights.
template <class Weight>
struct Flat {
  /// Feeds the goal's sources, if it has any, from a root that becomes the last node. Until then,
  /// there must be no chances of risks.
  void aim_at(const Goal& goal, const Budget& budget) {
    terminals = goal.terminals;
    if (goal.sources.empty()) return;
    if (std::ranges::all_of(ports, &Crossings<Weight>::is_two_way)) {
      // No edge is dropped for being of no use, since a new link may give it one.
      Draft<Crossings<Weight>> draft{std::move(topology), std::move(ports)};
      draft.add_root(goal.sources, as_crossings(Outcomes<Weight>{one<Weight>()}));
      topology = std::move(draft.topology);
      ports = std::move(draft.ports);
      if (!terminals.empty()) terminals.push_back(root());
      return;
    }
    const FedGraph<Weight> fed({topology, ports}, goal, budget);
    topology = fed.topology();
    terminals = fed.terminals();
    ports.assign(fed.ports().begin(), fed.ports().end());
    if (!fed.is_two_way()) {
      duties = fed.duties();
      return;
    }
    for (std::size_t i = 0; const Outcomes<Weight>& port : fed.two_way_ports()) {
      ports[i++] = as_crossings(port);
    }
  }

  /// The same with `convert(weight)` for each weight.
  template <class Convert, class Other = std::invoke_result_t<Convert, Weight>>
  [[nodiscard]] Flat<Other> map(Convert convert) const {
    Flat<Other> other{topology, terminals, duties, {}, {}};
    for (const Crossings<Weight>& port : ports) {
      other.ports.push_back(converted<Other>(port, convert));
    }
    for (const auto& [p, q] : chances) other.chances.push_back({convert(p), convert(q)});
    return other;
  }

  [[nodiscard]] std::vector<Outcomes<Weight>> two_way_ports() const {
    return all_forwards<Weight>(ports);
  }

  /// What a plan must know of directions and of failing nodes.
  [[nodiscard]] Demand demand() const {
    Demand demand{.one_way_share = one_way_share<Weight>(ports)};
    for (NodeIndex node = 0; !chances.empty() && node < topology.node_count; ++node) {
      demand.can_fail.push_back(!is_zero(chances[node].q));
    }
    return demand;
  }

  [[nodiscard]] NodeIndex root() const { return topology.node_count - 1; }

  Topology topology;
  /// None if they are all the nodes. A root is among them.
  std::vector<NodeIndex> terminals;
  /// Set if the directions of arcs matter.
  std::optional<Duties> duties;
  std::vector<Crossings<Weight>> ports;
  /// One for each vertex, or none if only arcs fail.
  std::vector<Chance<Weight>> chances;
};

}  // namespace weft
