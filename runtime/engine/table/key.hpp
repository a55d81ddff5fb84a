#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "runtime/engine/plan/plan.hpp"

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
  [[nodiscard, gnu::always_inline]] std::uint64_t hash() const {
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

  // Left unset by default, so that a batch of keys costs nothing to set up.
  Lanes lanes_;
};

}  // namespace weft
