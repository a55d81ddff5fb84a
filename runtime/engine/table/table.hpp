#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "runtime/engine/table/frame.hpp"

namespace weft {

/// The weights of the outcomes that are settled, and so need no state.
template <class Weight>
struct Verdicts {
  Weight lost{};
  Weight won{};

  void add(const Verdicts& other) {
    lost += other.lost;
    won += other.won;
  }
};

template <class Key, class Weight>
struct State {
  Key key;
  Weight weight;
};

/// The weight of each state of a part's boundary, given which of the live causes have struck. A
/// large branch is split by hash into shards that each fit in a cache.
template <class Key, class Weight>
struct Branch {
  Causes down = 0;
  std::vector<std::vector<State<Key, Weight>>> shards;
  Verdicts<Weight> verdicts;

  [[nodiscard]] std::size_t size() const {
    std::size_t count = 0;
    for (const auto& shard : shards) {
      count += shard.size();
    }
    return count;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const auto& shard : shards) {
      for (const auto& [key, weight] : shard) {
        visit(key, weight);
      }
    }
  }

  /// Those of the verdicts too.
  template <class Visit>
  void for_each_weight(Visit visit) {
    for (auto& shard : shards) {
      for (auto& state : shard) visit(state.weight);
    }
    visit(verdicts.lost);
    visit(verdicts.won);
  }

  /// The weight of all that is not settled.
  [[nodiscard]] Weight undecided() const {
    Weight sum{};
    for_each([&](const Key&, const Weight& weight) { sum += weight; });
    return sum;
  }
};

/// What sums up a part. With no live cause it has one branch.
template <class Branch>
struct Table {
  Causes live = 0;
  std::vector<Branch> branches;
};

/// The summary of a part with more than two ends: the last table of a plan that keeps them.
template <class Weight>
using Multiport = std::shared_ptr<const Table<Branch<Key<exact_slots>, Weight>>>;

/// Makes a table a multiport. `tidy` gets the weights of each branch.
template <class Weight, class Tidy>
Multiport<Weight> make_multiport(Table<Branch<Key<exact_slots>, Weight>> table, Tidy tidy) {
  for (auto& branch : table.branches) {
    std::vector<Weight*> weights;
    branch.for_each_weight([&](Weight& weight) { weights.push_back(&weight); });
    tidy(std::span<Weight* const>(weights));
  }
  return std::make_shared<const decltype(table)>(std::move(table));
}

}  // namespace weft
