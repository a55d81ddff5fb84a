#pragma once

#include <span>
#include <vector>

#include "runtime/engine/table/connection_rules.hpp"

namespace weft {

/// The terminals must reach one another through nodes that may fail.
///
/// A state also says which boundary nodes are down, and its weight is conditional on that: two
/// tables must agree on the nodes that they share, and a node is weighed when it is forgotten. So
/// even a settled outcome needs a state. Its blocks are dissolved, and its verdict stands in the
/// last slot, which the plan must leave free.
template <class W, int N = exact_slots>
class NodeRules {
 public:
  using Weight = W;
  static constexpr int slots = N;

  /// A node is `joined` if it works, and `apart` if not. A terminal must be given as never failing.
  NodeRules(const Plan& plan, std::span<const Outcomes<W>> ports,
            std::span<const Outcomes<W>> nodes, std::span<const NodeIndex> terminals)
      : plan_(plan),
        nodes_(nodes),
        all_up_(ports, static_cast<NodeIndex>(nodes.size()), terminals) {
    std::vector<Key<N>> boundaries;
    for (const Step& step : plan.steps) {
      shared_.push_back(Key<N>::filled(0));
      if (step.kind == Step::Kind::join) {
        shared_.back() = boundaries.back() & boundaries[boundaries.size() - 2];
        boundaries.resize(boundaries.size() - 2);
      }
      boundaries.push_back(Key<N>::filled(0));
      for (const Place place : plan.boundary(step).subspan(step.forgotten)) {
        boundaries.back().set(place.slot, down);
      }
    }
  }

  template <class Emit>
  W start(const Frame<N>& frame, Emit emit) const {
    // The first state has no block but single nodes, as has every state with a node down.
    std::optional<Key<N>> apart;
    W total{};
    all_up_.start(frame, [&](const Key<N>& key, const W& weight) {
      apart = apart.value_or(key);
      total += weight;
      emit(settled(key, frame), weight);
    });
    for (unsigned subset = 1; subset < 1U << frame.boundary.size(); ++subset) {
      Key<N> key = settled(apart.value(), frame);
      bool can_happen = true;
      for (std::size_t i = 0; i < frame.boundary.size(); ++i) {
        if (const Place place = frame.boundary[i]; (subset >> i & 1U) != 0) {
          key.set(place.slot, key[place.slot] | down);
          can_happen = can_happen && !is_zero(nodes_[place.node].apart);
        }
      }
      if (can_happen) emit(key, total);
    }
    return {};
  }

  void join(std::span<Key<N>> keys, const Key<N>& other, const Frame<N>& frame) const {
    const Key<N> must_agree = shared(frame);
    const Key<N> flags = with_verdict(Key<N>::filled(down), lost | won);
    for (Key<N>& key : keys) {
      const Key<N> both = (key | other) & flags;
      if (((key ^ other) & must_agree).any()) {
        key.set(verdict_slot, impossible);
      } else if (both[verdict_slot] != 0) {
        key = Key<N>::singletons() | both;
      } else {
        key = key & ~flags;
        all_up_.join({&key, 1}, other & ~flags, frame);
        key = settled(key, frame) | both;
      }
    }
  }

  static Fate fate(const Key<N>& key, const Frame<N>& /*frame*/) {
    return key[verdict_slot] == impossible ? Fate::dropped : Fate::stays;
  }

  void weigh(W& weight, const Key<N>& key, const Frame<N>& frame) const {
    weigh(weight, key, frame.boundary.first(frame.step.forgotten));
  }

  /// Multiplies by the chances that these nodes are as the key says.
  void weigh(W& weight, const Key<N>& key, std::span<const Place> places) const {
    for (const auto [node, slot] : places) {
      weight = weight * ((key[slot] & down) != 0 ? nodes_[node].apart : nodes_[node].joined);
    }
  }

  /// A mask of the bits in which the two sides of a join must agree.
  [[nodiscard]] const Key<N>& shared(const Frame<N>& frame) const {
    return shared_[&frame.step - plan_.steps.data()];
  }

  /// Adds a state of the last table to the outcome that it stands for: `joined` or `lost`.
  void conclude(Outcomes<W>& outcomes, const Key<N>& key, W weight) const {
    weigh(weight, key, plan_.kept);
    ((key[verdict_slot] & lost) != 0 ? outcomes.lost : outcomes.joined) += weight;
  }

 private:
  static constexpr std::uint8_t down = 0x40;
  static constexpr Slot verdict_slot = N - 1;
  static constexpr std::uint8_t lost = 0x40;
  static constexpr std::uint8_t won = 0x80;
  static constexpr std::uint8_t impossible = 0xFF;
  static_assert(N <= down, "labels must leave room for the flags");

  static Key<N> with_verdict(Key<N> key, std::uint8_t byte) {
    key.set(verdict_slot, byte);
    return key;
  }

  /// The key as it is, unless this step decides the outcome.
  static Key<N> settled(const Key<N>& key, const Frame<N>& frame) {
    const Fate fate = TerminalRules<W, N>::fate(key, frame);
    return fate == Fate::stays ? key
                               : with_verdict(Key<N>::singletons(),
                                              verdict_slot | (fate == Fate::lost ? lost : won));
  }

  const Plan& plan_;
  std::span<const Outcomes<W>> nodes_;
  TerminalRules<W, N> all_up_;
  std::vector<Key<N>> shared_;
};

}  // namespace weft
