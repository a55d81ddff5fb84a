// The tour itself: the tables of its length, with weights that remember their arcs.
#include "runtime/engine/weight/cost.hpp"
#include "runtime/network/incidence.hpp"
#include "runtime/questions/tours/recursion.hpp"
#include "runtime/questions/tours/rules.hpp"

namespace weft {
namespace {

/// A multiset of edges: 0 for none, 1 + e for the edge e, and past those a union of two.
using Trail = std::uint32_t;
using Union = std::array<Trail, 2>;

struct TracedCost {
  static TracedCost one() { return {Cost::one()}; }
  [[nodiscard]] bool is_zero() const { return cost.is_zero(); }

  /// Each factor must have one trail.
  friend TracedCost operator*(const TracedCost& a, const TracedCost& b) {
    return {a.cost * b.cost, {a.trails[0], b.trails[0]}};
  }
  TracedCost& operator+=(const TracedCost& other) {
    return other.cost.value < cost.value ? *this = other : *this;
  }

  Cost cost;
  Union trails{};
};

class Trails {
 public:
  Trails(std::size_t edge_count, const Budget& budget) : edge_count_(edge_count), budget_(budget) {}

  /// Gives a weight one trail for its two. Only the states that survive a step need that.
  void unite(Union& trails) {
    if (trails[0] == 0 || trails[1] == 0) {
      trails = {trails[0] + trails[1], 0};
      return;
    }
    if (unions_.size() == unions_.capacity()) {
      budget_.require_memory(3.0 * sizeof(Union) * static_cast<double>(unions_.size()),
                             "tracing this tour");
    }
    unions_.push_back(trails);
    trails = {static_cast<Trail>(edge_count_ + unions_.size()), 0};
  }

  [[nodiscard]] std::vector<EdgeIndex> edges(Union trails) const {
    std::vector<EdgeIndex> found;
    std::vector<Trail> pending(trails.begin(), trails.end());
    while (!pending.empty()) {
      const Trail trail = pending.back();
      pending.pop_back();
      if (trail > edge_count_) {
        const Union& parts = unions_[trail - edge_count_ - 1];
        pending.insert(pending.end(), parts.begin(), parts.end());
      } else if (trail != 0) {
        found.push_back(trail - 1);
      }
    }
    return found;
  }

 private:
  std::size_t edge_count_;
  const Budget& budget_;
  std::vector<Union> unions_;
};

struct TracingRules : TourRules<TracedCost> {
  void review(Table<Key, TracedCost>& table) const {
    for (auto& shard : table.shards) {
      for (auto& state : shard) {
        trails.unite(state.weight.trails);
      }
    }
  }

  Trails& trails;
};

/// A walk that uses every edge once and ends at `last`, by Hierholzer's method.
std::vector<Position> euler_walk(const Topology& topology, NodeIndex last) {
  const Incidence incidence(topology);
  std::vector<std::uint32_t> tried(topology.node_count);
  std::vector<bool> is_used(topology.edges.size());
  std::vector<Position> walk;
  for (std::vector<NodeIndex> path{last}; !path.empty();) {
    const NodeIndex node = path.back();
    if (tried[node] == incidence[node].size()) {
      walk.push_back(node);
      path.pop_back();
    } else if (const auto [next, edge] = incidence[node][tried[node]++]; !is_used[edge]) {
      is_used[edge] = true;
      path.push_back(next);
    }
  }
  return walk;
}

}  // namespace

std::vector<Position> tour(const Network& network, TourKind kind, const Budget& budget) {
  const Scope scope = scope_of(network, kind);
  const Opening opening = open_fully(*network, budget);
  const Topology& topology = opening.topology;
  if (topology.node_count == 1) {
    return {0};
  }
  std::vector<Passages<TracedCost>> ports;
  for (Trail trail = 1; trail <= opening.ports.size(); ++trail) {
    const Cost length{as<Arc>(*opening.ports[trail - 1]).length()};
    ports.push_back({{kind.revisit ? length * length : Cost(), {trail, trail}},
                     {length, {trail, 0}},
                     TracedCost::one()});
  }
  Trails trails(ports.size(), budget);
  const TracingRules rules{{ports, kind.revisit}, trails};
  const Plan plan =
      exact_plan(topology, TracingRules::demand(topology, scope, kind.revisit), budget);
  const Passages<TracedCost> passages = rules.passages(tabulate(plan, rules, budget), plan);
  const TracedCost& best = kind.closed ? passages.round : passages.through;
  if (best.is_zero()) {
    return {};
  }
  Topology used{topology.node_count, {}, {}};
  for (const EdgeIndex edge : trails.edges(best.trails)) {
    used.edges.push_back(topology.edges[edge]);
  }
  const Edge ends = topology.ends.value_or(Edge{0, 0});
  return euler_walk(used, kind.closed ? ends.from : ends.to);
}

}  // namespace weft
