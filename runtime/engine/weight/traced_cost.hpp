#pragma once

#include <array>
#include <vector>

#include "runtime/engine/weight/cost.hpp"
#include "runtime/network/topology.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// A multiset of edges: 0 for none, 1 + e for the edge e, and past those a union of two.
using Trail = std::uint32_t;
using Union = std::array<Trail, 2>;

/// A cost that remembers the edges that it is the cost of.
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
                             "tracing this answer");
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

/// Rules on traced costs, which give each weight of a finished table one trail.
template <class Rules>
struct Tracing : Rules {
  template <class Branch>
  void review(Branch& branch) const {
    branch.for_each_weight([this](TracedCost& weight) { trails.unite(weight.trails); });
  }

  Trails& trails;
};

}  // namespace weft
