#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "runtime/solve/plan/plan.hpp"

namespace weft {

/// A byte for each of N slots, worked on sixteen at a time.
///
/// As the key of a table it is a partition of the boundary nodes. A slot's byte holds its label:
/// the slot of the member of its block that the plan forgets last. So equal partitions have equal
/// keys, and forgetting a node relabels nothing. A slot that is not in use is alone in its block.
/// Bits above the label are free for a quantity's own use.
template <int N>
class Key {
 public:
  /// Every byte the same.
  static Key filled(std::uint8_t byte) {
    return generate([&](int) { return Lane{} + byte; });
  }

  /// Every slot alone.
  static Key singletons() {
    return generate([](int lane) {
      return Lane{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15} +
             static_cast<std::uint8_t>(16 * lane);
    });
  }

  std::uint8_t operator[](Slot slot) const {
    return reinterpret_cast<const std::uint8_t*>(&lanes_)[slot];
  }
  void set(Slot slot, std::uint8_t byte) { reinterpret_cast<std::uint8_t*>(&lanes_)[slot] = byte; }

  friend Key operator&(const Key& a, const Key& b) {
    return generate([&](int i) { return a.lanes_[i] & b.lanes_[i]; });
  }
  friend Key operator|(const Key& a, const Key& b) {
    return generate([&](int i) { return a.lanes_[i] | b.lanes_[i]; });
  }
  friend Key operator^(const Key& a, const Key& b) {
    return generate([&](int i) { return a.lanes_[i] ^ b.lanes_[i]; });
  }
  friend Key operator+(const Key& a, const Key& b) {
    return generate([&](int i) { return a.lanes_[i] + b.lanes_[i]; });
  }
  friend Key operator~(const Key& a) {
    return generate([&](int i) { return ~a.lanes_[i]; });
  }

  /// All ones in the slots where the two are equal, and zeros elsewhere.
  friend Key matches(const Key& a, const Key& b) {
    return generate([&](int i) { return std::bit_cast<Lane>(a.lanes_[i] == b.lanes_[i]); });
  }

  /// From `chosen` where the mask has ones, and from `other` elsewhere.
  friend Key select(const Key& mask, const Key& chosen, const Key& other) {
    return (mask & chosen) | (~mask & other);
  }

  friend bool operator==(const Key& a, const Key& b) { return !(a ^ b).any(); }

  [[nodiscard]] bool any() const {
    std::uint64_t bits = 0;
    for (const std::uint64_t word : words()) {
      bits |= word;
    }
    return bits != 0;
  }

  /// How many slots a mask has.
  [[nodiscard]] int count() const {
    std::uint64_t ones = 0;
    for (const std::uint64_t word : words()) {
      ones += word & 0x0101010101010101U;
    }
    return static_cast<int>(ones * 0x0101010101010101U >> 56U);
  }

  /// Its high bits are the good ones.
  [[nodiscard]] std::uint64_t hash() const {
    std::uint64_t mixed = 0;
    for (const std::uint64_t word : words()) {
      mixed = (std::rotl(mixed, 28) ^ word) * 0x9e3779b97f4a7c15U;
    }
    return (mixed ^ (mixed >> 32U)) * 0xbf58476d1ce4e5b9U;
  }

 private:
  // Aligned like a double, so that a key and a weight pack with no gap.
  using Lane = std::uint8_t __attribute__((vector_size(16)));
  struct [[gnu::packed, gnu::aligned(8)]] Lanes {
    Lane operator[](int i) const { return items[i]; }
    Lane items[N / 16];
  };

  template <class MakeLane>
  static Key generate(MakeLane make_lane) {
    Key key;
    for (int i = 0; i < N / 16; ++i) {
      key.lanes_.items[i] = make_lane(i);
    }
    return key;
  }

  [[nodiscard]] std::array<std::uint64_t, N / 8> words() const {
    return std::bit_cast<std::array<std::uint64_t, N / 8>>(lanes_);
  }

  Lanes lanes_{};
};

/// One step of a plan, in the form that keys need.
template <int N>
class Frame {
 public:
  Frame(const Plan& plan, const Step& plan_step)
      : step(plan_step), boundary(plan.boundary(plan_step)) {
    for (std::uint8_t i = 0; i < step.size; ++i) {
      ranks_[boundary[i].slot] = i;
      forgotten.set(boundary[i].slot, i < step.forgotten ? 0xFF : 0);
    }
  }

  /// Of two slots, the one that the plan forgets later.
  [[nodiscard]] Slot later(Slot a, Slot b) const { return ranks_[a] > ranks_[b] ? a : b; }

  /// Empties the slots that this step forgets.
  [[nodiscard]] Key<N> forget(const Key<N>& key) const {
    return select(forgotten, Key<N>::singletons(), key);
  }

  /// A mask with a slot for each block that loses its last node in this step.
  [[nodiscard]] Key<N> closing(const Key<N>& labels) const {
    return matches(labels, Key<N>::singletons()) & forgotten;
  }

  /// Merges the blocks of two slots, in a key whose labels are its bits in `label_bits`.
  template <std::uint8_t label_bits = 0xFF>
  void link(Key<N>& key, Slot a, Slot b) const {
    const auto x = static_cast<Slot>(key[a] & label_bits);
    const auto y = static_cast<Slot>(key[b] & label_bits);
    const auto change = static_cast<Slot>(x ^ y);
    const Key<N> relabelled =
        matches(key & Key<N>::filled(label_bits), Key<N>::filled(later(x, y) ^ change));
    key = key ^ (relabelled & Key<N>::filled(change));
  }

  const Step& step;
  std::span<const Place> boundary;
  Key<N> forgotten;

 private:
  std::array<std::uint8_t, N> ranks_{};
};

/// A partition as the links that would make it: each node with the label of its block.
template <int N>
class Links {
 public:
  struct Link {
    Slot a;
    Slot b;
  };

  Links(const Key<N>& labels, const Frame<N>& frame) {
    for (const Place place : frame.boundary) {
      if (labels[place.slot] != place.slot) {
        links_[count_++] = {place.slot, labels[place.slot]};
      }
    }
  }

  [[nodiscard]] const Link* begin() const { return links_.data(); }
  [[nodiscard]] const Link* end() const { return links_.data() + count_; }

 private:
  std::array<Link, N - 1> links_{};
  std::uint8_t count_ = 0;
};

}  // namespace weft
