#pragma once

#include <cstddef>
#include <vector>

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

/// The weight of each state of a part's boundary. A large table is split by hash into shards that
/// each fit in a cache.
template <class Key, class Weight>
struct Table {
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

  /// The weight of all that is not settled.
  [[nodiscard]] Weight undecided() const {
    Weight sum{};
    for_each([&](const Key&, const Weight& weight) { sum += weight; });
    return sum;
  }
};

}  // namespace weft
