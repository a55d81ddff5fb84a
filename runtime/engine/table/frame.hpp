#pragma once

#include <array>
#include <span>

#include "runtime/engine/table/link.hpp"

namespace weft {

/// One step of a plan, in the form that keys need.
template <int N>
class Frame {
 public:
  Frame(const Plan& plan, const Step& plan_step)
      : step(plan_step), boundary(plan.boundary(plan_step)), causes(plan.causes(plan_step)) {
    for (std::uint8_t i = 0; i < step.size; ++i) {
      ranks_[boundary[i].slot] = i;
      forgotten.set(boundary[i].slot, i < step.forgotten ? 0xFF : 0);
    }
  }

  /// Empties the slots that this step forgets.
  [[nodiscard]] Key<N> forget(const Key<N>& key) const {
    return select(forgotten, Key<N>::singletons(), key);
  }

  /// A mask with a slot for each block that loses its last node in this step.
  [[nodiscard]] Key<N> closing(const Key<N>& labels) const {
    return matches(labels, Key<N>::singletons()) & forgotten;
  }

  /// The ends of the step's edge in one block, and every other slot alone.
  [[nodiscard]] Key<N> ends_joined() const {
    Key<N> key = Key<N>::singletons();
    const Slot later = ranks_[step.from] > ranks_[step.to] ? step.from : step.to;
    key.set(step.from, later);
    key.set(step.to, later);
    return key;
  }

  /// The slot of a boundary node.
  [[nodiscard]] Slot slot_of(NodeIndex node) const {
    return std::ranges::find(boundary, node, &Place::node)->slot;
  }

  /// The partition that a state of a multiport makes of the nodes at its ends.
  [[nodiscard]] Key<N> placed(const Key<exact_slots>& state,
                              std::span<const NodeIndex> ends) const {
    Key<N> key = Key<N>::singletons();
    for (Slot end = 0; end < ends.size(); ++end) {
      const NodeIndex other = ends[state[end] % exact_slots];
      Link<N>{slot_of(ends[end]), slot_of(other), 0xFF, 0, ranks_}.apply(key);
    }
    return key;
  }

  [[nodiscard]] std::span<const Place> settled() const { return causes.first(step.settled); }
  [[nodiscard]] std::span<const Place> still_live() const { return causes.subspan(step.settled); }

  /// In each of `keys`, merges the blocks that a block of `other` meets. Link explains the bits.
  void merge(std::span<Key<N>> keys, const Key<N>& other, std::uint8_t label_bits = 0xFF,
             std::uint8_t block_bits = 0) const {
    for (const Place place : boundary) {
      if (const auto label = static_cast<Slot>(other[place.slot] & label_bits);
          label != place.slot) {
        apply_to_all(Link<N>{place.slot, label, label_bits, block_bits, ranks_}, keys);
      }
    }
  }

  const Step& step;
  std::span<const Place> boundary;
  std::span<const Place> causes;
  Key<N> forgotten = Key<N>::filled(0);

 private:
  std::array<std::uint8_t, N> ranks_{};
};

}  // namespace weft
