#pragma once

#include <array>
#include <span>

#include "runtime/engine/table/key.hpp"

namespace weft {

/// The merging of the blocks of two slots. The bits of a slot's byte that are in neither
/// `label_bits` nor `block_bits` belong to its node, and stay as they are.
template <int N>
struct Link {
  Slot a;
  Slot b;
  std::uint8_t label_bits;
  /// Flags that a block has in all its slots. The merged block has those of both.
  std::uint8_t block_bits;
  /// For each label, how late the plan forgets its node.
  const std::array<std::uint8_t, N>& ranks;

  void apply(Key<N>& key) const {
    const Key<N> own_bits = Key<N>::filled(label_bits | block_bits);
    const std::uint8_t x = key[a];
    const std::uint8_t y = key[b];
    const std::uint8_t later = ranks[x & label_bits] > ranks[y & label_bits] ? x : y;
    const Key<N> blocks = key & own_bits;
    const Key<N> members = matches(blocks, Key<N>::filled(x) & own_bits) |
                           matches(blocks, Key<N>::filled(y) & own_bits);
    key = select(members & own_bits, Key<N>::filled(later | ((x | y) & block_bits)), key);
  }
};

template <int N>
void apply_to_all(const Link<N>& link, std::span<Key<N>> keys) {
  for (Key<N>& key : keys) {
    link.apply(key);
  }
}

/// The same, with the processor's byte shuffles where it has them.
void apply_to_all(const Link<exact_slots>& link, std::span<Key<exact_slots>> keys);

}  // namespace weft
