#pragma once

#include <map>
#include <vector>

#include "runtime/engine/graph/ways.hpp"
#include "runtime/engine/table/reach_rules.hpp"

namespace weft {

/// A graph of ports that may be one-way, fed from one root, and made as plain as that allows.
///
/// A search from the root tries a port in one direction at most. So only the chance of each
/// direction matters, and not how they go together.
template <class Weight>
class FedGraph {
 public:
  FedGraph(const DirectedGraph<Weight>& graph, const Goal& goal, const Budget& budget)
      : draft_{graph.topology, {graph.ports.begin(), graph.ports.end()}},
        duties_{draft_.add_root(goal.sources, {{Weight(), one<Weight>()}}), goal.terminals,
                goal.terminals.empty()} {
    std::vector<Directions> can(topology().edges.size());
    for (EdgeIndex edge = 0; edge < can.size(); ++edge) {
      can[edge] = directions_of(topology(), ports(), edge);
    }
    const std::vector<Directions> useful =
        useful_directions(topology(), can, *duties_.root, duties_.terminals);
    for (EdgeIndex edge = 0; edge < can.size(); ++edge) {
      if (useful[edge] == 0) make_loop(edge);
    }
    merge_twins(can);
    const std::vector<Directions> harmless =
        harmless_directions(topology(), useful, *duties_.root, duties_.terminals, budget);
    for (EdgeIndex edge = 0; edge < can.size(); ++edge) {
      const bool is_even =
          topology().edges[edge].is_loop() || std::ranges::all_of(cases(edge), is_symmetric);
      const Directions way = is_even || (harmless[edge] & backwards) != 0 ? forwards
                             : (harmless[edge] & forwards) != 0           ? backwards
                                                                          : 0;
      is_two_way_ = is_two_way_ && way != 0;
      ways_.push_back(way);
    }
  }

  [[nodiscard]] const Topology& topology() const { return draft_.topology; }
  [[nodiscard]] std::span<const Crossings<Weight>> ports() const { return draft_.ports; }
  [[nodiscard]] const Duties& duties() const { return duties_; }

  /// Whether two-way ports can stand for all, so that no state needs a direction.
  [[nodiscard]] bool is_two_way() const { return is_two_way_; }
  [[nodiscard]] std::vector<Outcomes<Weight>> two_way_ports() const {
    std::vector<Outcomes<Weight>> all;
    for (EdgeIndex edge = 0; edge < ways_.size(); ++edge) {
      for (const auto& port : cases_of(topology(), draft_.ports, edge)) {
        all.push_back(along(port, ways_[edge]));
      }
    }
    return all;
  }
  /// With the root; none if they are all the nodes.
  [[nodiscard]] std::vector<NodeIndex> terminals() const {
    std::vector<NodeIndex> all = duties_.terminals;
    if (!duties_.is_all) all.push_back(*duties_.root);
    return all;
  }

 private:
  static bool is_symmetric(const Crossings<Weight>& port) {
    return port.of[forwards] == port.of[backwards];
  }

  std::span<Crossings<Weight>> cases(EdgeIndex edge) {
    return cases_of(topology(), draft_.ports, edge);
  }

  /// It keeps its weights, so that all outcomes still sum to the same.
  void make_loop(EdgeIndex edge) { draft_.topology.edges[edge].to = topology().edges[edge].from; }

  /// A one-way port and an equal one that runs against it, under the same risks, are one two-way
  /// port.
  void merge_twins(const std::vector<Directions>& can) {
    std::multimap<std::pair<NodeIndex, NodeIndex>, EdgeIndex> waiting;
    for (EdgeIndex edge = 0; edge < can.size(); ++edge) {
      auto [tail, head] = topology().edges[edge];
      if (tail == head || can[edge] == both_ways) continue;
      if (can[edge] == backwards) std::swap(tail, head);
      // Among very many parallel ports, a few tries keep this linear.
      constexpr int most_tries = 8;
      auto [twin, end] = waiting.equal_range({head, tail});
      int tries = 0;
      while (twin != end && tries < most_tries && !are_twins(edge, twin->second, can)) {
        ++twin, ++tries;
      }
      if (twin == end || tries == most_tries) {
        waiting.emplace(std::pair(tail, head), edge);
        continue;
      }
      for (auto& port : cases(edge)) std::swap(port.of[can[edge]], port.of[both_ways]);
      make_loop(twin->second);
      waiting.erase(twin);
    }
  }

  bool are_twins(EdgeIndex a, EdgeIndex b, const std::vector<Directions>& can) {
    const auto& risks = topology().edge_risks;
    return (risks.empty() || risks[a].risks == risks[b].risks) &&
           std::ranges::equal(cases(a), cases(b), [&](const auto& x, const auto& y) {
             return x.of[can[a]] == y.of[can[b]] && x.of[0] == y.of[0] && x.lost == y.lost;
           });
  }

  Draft<Crossings<Weight>> draft_;
  Duties duties_;
  /// For each edge, the direction whose chance a two-way port would take.
  std::vector<Directions> ways_;
  bool is_two_way_ = true;
};

}  // namespace weft
