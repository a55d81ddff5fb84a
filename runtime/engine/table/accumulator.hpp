#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <iterator>
#include <span>
#include <vector>

#include "runtime/engine/table/table.hpp"

namespace weft {

/// Sums weights by key. States stay in the order in which they first came, so sums are repeatable.
template <class Key, class Weight>
class Accumulator {
 public:
  using State = weft::State<Key, Weight>;

  /// Empties it, and keeps its memory.
  void reset(std::size_t expected_states) {
    count_ = 0;
    grow(std::bit_ceil(std::max<std::size_t>(expected_states, 4)));
  }

  [[nodiscard]] std::size_t size() const { return count_; }

  /// Gives the state's place in that order.
  [[gnu::always_inline]] std::uint32_t add(const Key& key, Weight weight) {
    return add(key, std::move(weight), key.hash());
  }

  /// The sum of a key, which starts as zero.
  Weight& operator[](const Key& key) { return states_[add(key, Weight())].weight; }

  /// Hashes a batch first, so that the processor can run ahead of a wrongly guessed branch.
  void add_all(std::span<const State> more) {
    std::array<std::uint64_t, 32> hashes;
    while (!more.empty()) {
      const auto batch = more.first(std::min(more.size(), hashes.size()));
      for (std::size_t i = 0; i < batch.size(); ++i) {
        hashes[i] = batch[i].key.hash();
        __builtin_prefetch(&index_[hashes[i] >> shift_]);
      }
      for (std::size_t i = 0; i < batch.size(); ++i) {
        add(batch[i].key, batch[i].weight, hashes[i]);
      }
      more = more.subspan(batch.size());
    }
  }

  /// Replaces the contents of `states`.
  void move_to(std::vector<State>& states) {
    if (states.capacity() < count_) {
      states = std::vector<State>();
      states.reserve(count_ + count_ / 4);
    }
    const auto first = std::make_move_iterator(states_.begin());
    states.assign(first, first + static_cast<std::ptrdiff_t>(count_));
  }

 private:
  /// A sparse index makes collisions, and so wrongly guessed branches, rare.
  static constexpr std::size_t places_for_a_state = 4;

  [[gnu::always_inline]] std::uint32_t add(const Key& key, Weight weight, std::uint64_t hash) {
    std::uint32_t& entry = find(key, hash);
    if (entry != 0) {
      states_[entry - 1].weight += weight;
      return entry - 1;
    }
    states_[count_] = {key, std::move(weight)};
    entry = static_cast<std::uint32_t>(++count_);
    if (count_ == capacity_) [[unlikely]] {
      grow(2 * capacity_);
    }
    return static_cast<std::uint32_t>(count_ - 1);
  }

  [[gnu::always_inline]] std::uint32_t& find(const Key& key, std::uint64_t hash) {
    for (std::size_t place = hash >> shift_;; place = (place + 1) & (index_.size() - 1)) {
      if (index_[place] == 0 || states_[index_[place] - 1].key == key) {
        return index_[place];
      }
    }
  }

  void grow(std::size_t capacity) {
    capacity_ = capacity;
    states_.resize(std::max(states_.size(), capacity));
    index_.assign(places_for_a_state * capacity, 0);
    shift_ = 64U - static_cast<unsigned>(std::countr_zero(index_.size()));
    for (std::uint32_t i = 0; i < count_; ++i) {
      find(states_[i].key, states_[i].key.hash()) = i + 1;
    }
  }

  /// The first `count_` are in use.
  std::vector<State> states_;
  std::size_t count_ = 0;
  std::size_t capacity_ = 0;
  /// Open addressing: a state's place in `states_` plus one, or 0.
  std::vector<std::uint32_t> index_;
  unsigned shift_ = 0;
};

}  // namespace weft
