#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "runtime/engine/table/link.hpp"

namespace weft {

/// The causes that have struck, by their bits.
using Causes = std::uint64_t;

/// One step of a plan, in the form that keys need.
template <int N>
class Frame {
 public:
  Frame(const Plan& plan, const Step& plan_step)
      : step(plan_step),
        turn(&plan_step - plan.steps.data()),
        boundary(plan.boundary(plan_step)),
        causes(plan.causes(plan_step)) {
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

  /// Which of the ports stands on the step's edge, and whether a node at its end is down.
  [[nodiscard]] std::pair<std::size_t, bool> port(const Topology& topology, Causes down) const {
    if (topology.risk_count == 0) return {step.index, down != 0};
    const auto& [risks, first_case, asks_any] = topology.edge_risks[step.index];
    std::size_t struck = 0;
    bool is_cut = false;
    for (const auto [vertex, bit] : causes) {
      if ((down >> bit & 1U) == 0) continue;
      if (vertex < topology.node_count) {
        is_cut = true;
      } else {
        const auto place = std::ranges::find(risks, vertex - topology.node_count) - risks.begin();
        struck |= asks_any ? 1 : std::size_t{1} << place;
      }
    }
    return {first_case + struck, is_cut};
  }

  /// The slot of a boundary node.
  [[nodiscard]] Slot slot_of(NodeIndex node) const {
    return std::ranges::find(boundary, node, &Seat::node)->slot;
  }

  /// The partition that a state of a multiport makes of the nodes at its ends.
  [[nodiscard]] Key<N> placed(const Key<exact_slots>& state,
                              std::span<const NodeIndex> ends) const {
    Key<N> key = Key<N>::singletons();
    for (std::size_t end = 0; end < ends.size(); ++end) {
      const NodeIndex other = ends[state[static_cast<Slot>(end)] % exact_slots];
      Link<N>{slot_of(ends[end]), slot_of(other), 0xFF, 0, ranks_}.apply(key);
    }
    return key;
  }

  [[nodiscard]] std::span<const Seat> settled() const { return causes.first(step.settled); }
  [[nodiscard]] std::span<const Seat> still_live() const { return causes.subspan(step.settled); }

  /// In each of `keys`, merges the blocks that a block of `other` meets. Link explains the bits.
  void merge(std::span<Key<N>> keys, const Key<N>& other, std::uint8_t label_bits = 0xFF,
             std::uint8_t block_bits = 0) const {
    for (const Seat place : boundary) {
      if (const auto label = static_cast<Slot>(other[place.slot] & label_bits);
          label != place.slot) {
        apply_to_all(Link<N>{place.slot, label, label_bits, block_bits, ranks_}, keys);
      }
    }
  }

  const Step& step;
  /// Its place among the steps.
  std::size_t turn;
  std::span<const Seat> boundary;
  std::span<const Seat> causes;
  Key<N> forgotten = Key<N>::filled(0);

 private:
  std::array<std::uint8_t, N> ranks_{};
};

}  // namespace weft
