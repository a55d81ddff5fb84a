#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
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

/// Sums weights by key. States stay in the order in which they first came, so sums are repeatable.
template <class Key, class Weight>
class Shard {
 public:
  /// Empties the shard and keeps its memory.
  void reset(std::size_t expected_states) {
    states.clear();
    states.reserve(expected_states);
    reindex(std::bit_ceil(std::max<std::size_t>(3 * expected_states, 8)));
  }

  void add(const Key& key, Weight weight) {
    std::uint32_t& entry = find(key);
    if (entry != 0) {
      states[entry - 1].weight += weight;
      return;
    }
    states.push_back({key, std::move(weight)});
    entry = static_cast<std::uint32_t>(states.size());
    if (2 * states.size() > index_.size()) [[unlikely]] {
      reindex(4 * index_.size());
    }
  }

  std::vector<State<Key, Weight>> states;

 private:
  std::uint32_t& find(const Key& key) {
    for (std::size_t place = key.hash() >> shift_;; place = (place + 1) & (index_.size() - 1)) {
      if (index_[place] == 0 || states[index_[place] - 1].key == key) {
        return index_[place];
      }
    }
  }

  void reindex(std::size_t size) {
    index_.assign(size, 0);
    shift_ = 64U - static_cast<unsigned>(std::countr_zero(size));
    for (std::uint32_t i = 0; i < states.size(); ++i) {
      find(states[i].key) = i + 1;
    }
  }

  /// Open addressing: a state's place in `states` plus one, or 0.
  std::vector<std::uint32_t> index_;
  unsigned shift_ = 0;
};

/// The weight of each state of a part's boundary. A large table is split by hash into shards that
/// each fit in a cache.
template <class Key, class Weight>
struct Table {
  std::vector<Shard<Key, Weight>> shards;
  Verdicts<Weight> verdicts;

  [[nodiscard]] std::size_t size() const {
    std::size_t count = 0;
    for (const auto& shard : shards) {
      count += shard.states.size();
    }
    return count;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const auto& shard : shards) {
      for (const auto& [key, weight] : shard.states) {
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
