#include "runtime/questions/service/stages.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "runtime/network/incidence.hpp"
#include "runtime/support/sort.hpp"

namespace weft {
namespace {

/// Grows from one node, each time by the neighbour that lengthens the front least.
class Advance {
 public:
  Advance(const Topology& topology, const Incidence& incidence)
      : topology_(topology),
        incidence_(incidence),
        front_{topology.ends.value().from, topology.ends.value().to},
        is_taken_(topology.node_count) {
    for (NodeIndex node = 0; node < topology.node_count; ++node) {
      left_.push_back(incidence[node].size());
    }
    for (const NodeIndex end : front_) is_taken_[end] = true;
    for (const auto [to, edge] : incidence[front_[0]]) {
      if (to == front_[1]) add_stage(edge);
    }
  }

  /// False if the front grows past `most_nodes`.
  bool run(NodeIndex start, std::size_t most_nodes, const Budget& budget) {
    for (NodeIndex spare = 0; stages.size() < topology_.edges.size();) {
      budget.poll();
      while (is_taken_[start] || left_[start] == 0) start = spare++;
      take(neighbours_.empty() ? start : best_neighbour());
      if (widest_ > most_nodes) return false;
    }
    return true;
  }

  std::vector<Stage> stages;
  double cost = 0;

 private:
  [[nodiscard]] bool is_end(NodeIndex node) const { return node == front_[0] || node == front_[1]; }

  [[nodiscard]] NodeIndex best_neighbour() const {
    return *std::ranges::min_element(neighbours_, {}, [&](NodeIndex node) {
      int closed = 0;
      int behind = 0;
      for (const auto [to, edge] : incidence_[node]) {
        behind += is_taken_[to] ? 1 : 0;
        closed += is_taken_[to] && !is_end(to) && left_[to] == 1 ? 1 : 0;
      }
      const int ahead = static_cast<int>(left_[node]) - behind;
      return std::tuple((ahead > 0 ? 1 : 0) - closed, ahead - behind);
    });
  }

  void take(NodeIndex node) {
    std::erase(neighbours_, node);
    is_taken_[node] = true;
    std::vector<Incidence::Way> behind;
    for (const Incidence::Way way : incidence_[node]) {
      if (is_taken_[way.to]) {
        behind.push_back(way);
      } else if (seen_.insert(way.to).second) {
        neighbours_.push_back(way.to);
      }
    }
    sort_stably(behind, {}, [&](Incidence::Way way) { return left_[way.to]; });
    for (const Incidence::Way way : behind) add_stage(way.edge);
  }

  void add_stage(EdgeIndex edge) {
    Stage stage{edge, front_, front_.size(), {}, {}};
    const auto place = [&](NodeIndex node) {
      --left_[node];
      if (std::ranges::count(stage.nodes, node) == 0) stage.nodes.push_back(node);
      return static_cast<NodeIndex>(std::ranges::find(stage.nodes, node) - stage.nodes.begin());
    };
    stage.places = {place(topology_.edges[edge].from), place(topology_.edges[edge].to)};
    front_.clear();
    for (NodeIndex i = 0; i < stage.nodes.size(); ++i) {
      if (i >= 2 && left_[stage.nodes[i]] == 0) continue;
      stage.staying.push_back(i);
      front_.push_back(stage.nodes[i]);
    }
    widest_ = std::max(widest_, stage.nodes.size());
    cost += std::ldexp(1, 3 * static_cast<int>(front_.size()));
    stages.push_back(std::move(stage));
  }

  const Topology& topology_;
  const Incidence& incidence_;
  std::vector<NodeIndex> front_;
  std::vector<bool> is_taken_;
  /// How many edges of each node lie ahead.
  std::vector<std::size_t> left_;
  std::vector<NodeIndex> neighbours_;
  std::set<NodeIndex> seen_;
  std::size_t widest_ = 2;
};

}  // namespace

std::optional<std::vector<Stage>> find_stages(const Topology& topology, std::size_t most_nodes,
                                              const Budget& budget) {
  constexpr std::size_t most_starts = 48;
  constexpr std::size_t edges_in_all_tries = 100'000;
  if (topology.edges.empty()) return std::vector<Stage>();
  const Incidence incidence(topology);
  std::vector<NodeIndex> starts;
  for (const NodeIndex end : {topology.ends.value().from, topology.ends.value().to}) {
    for (const Incidence::Way way : incidence[end]) starts.push_back(way.to);
  }
  const std::size_t stride = 1 + topology.edges.size() / most_starts;
  for (std::size_t i = 0; i < topology.edges.size(); i += stride) {
    starts.push_back(topology.edges[i].to);
  }
  starts.resize(
      std::min({starts.size(), most_starts, 1 + edges_in_all_tries / topology.edges.size()}));

  std::optional<std::vector<Stage>> best;
  double least = HUGE_VAL;
  for (const NodeIndex start : starts) {
    Advance advance(topology, incidence);
    if (!advance.run(start, most_nodes, budget) || advance.cost >= least) continue;
    least = advance.cost;
    best = std::move(advance.stages);
  }
  return best;
}

}  // namespace weft
