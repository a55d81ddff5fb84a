#pragma once

#include <span>
#include <vector>

#include "runtime/engine/layout.hpp"
#include "runtime/engine/table/tabulate.hpp"
#include "runtime/engine/weight/outcomes.hpp"

namespace weft {

/// A graph whose parts are summed up by how they join their ends.
template <class Weight>
using Connections = Layout<Outcomes<Weight>, Multiport<Weight>>;

/// States that are partitions and nothing more. A derived class says what a closed block means.
template <class W, int N = exact_slots>
class PartitionRules {
 public:
  using Weight = W;
  static constexpr int slots = N;

  explicit PartitionRules(const Connections<W>& parts) : parts_(parts) {}

  template <class Emit>
  W start(const Frame<N>& frame, Causes down, Emit emit) const {
    if (frame.step.kind == Step::Kind::node) {
      emit(Key<N>::singletons(), one<W>());
      return {};
    }
    if (frame.step.kind == Step::Kind::hyperedge) return start_multiport(frame, down, emit);
    const auto [index, is_cut] = frame.port(parts_.topology, down);
    const Outcomes<W>& port = parts_.ports[index];
    emit(Key<N>::singletons(), port.apart);
    emit(is_cut ? Key<N>::singletons() : frame.ends_joined(), port.joined);
    return port.lost;
  }

  static void join(std::span<Key<N>> keys, const Key<N>& other, const Frame<N>& frame) {
    frame.merge(keys, other);
  }

 private:
  /// A multiport has a branch for each way in which its ends can be down.
  template <class Emit>
  W start_multiport(const Frame<N>& frame, Causes down, Emit& emit) const {
    const std::vector<NodeIndex>& ends = parts_.topology.hyperedges[frame.step.index];
    const auto& table = *parts_.multiports[frame.step.index];
    Causes own = 0;
    for (const auto [node, bit] : frame.causes) {
      for (std::size_t end = 0; end < ends.size(); ++end) {
        own |= ends[end] == node ? (down >> bit & 1U) << end : 0;
      }
    }
    const auto& branch = *std::ranges::find_if(
        table.branches, [&](const auto& other) { return other.down == (own & table.live); });
    branch.for_each(
        [&](const auto& key, const W& weight) { emit(frame.placed(key, ends), weight); });
    return branch.verdicts.lost;
  }

  Connections<W> parts_;
};

/// The terminals must reach one another, and a block that has reached one is marked in all its
/// slots. Or else every node must reach a kept node, and no block is marked.
template <class W, int N = exact_slots>
class ConnectionRules {
 public:
  using Weight = W;
  static constexpr int slots = N;

  ConnectionRules(const Connections<W>& parts, std::span<const NodeIndex> terminals, bool spans_all)
      : unmarked_(parts), is_terminal_(parts.topology.node_count), needed_(spans_all ? 0 : mark) {
    for (const NodeIndex node : terminals) {
      is_terminal_[node] = !spans_all;
    }
  }

  template <class Emit>
  W start(const Frame<N>& frame, Causes down, Emit emit) const {
    return unmarked_.start(frame, down, [&](Key<N> key, const W& weight) {
      for (const Seat place : frame.boundary) {
        if (is_terminal_[place.node]) {
          mark_block(key, place.slot);
        }
      }
      emit(key, weight);
    });
  }

  static void join(std::span<Key<N>> keys, const Key<N>& other, const Frame<N>& frame) {
    for (const Seat place : frame.boundary) {
      if (other[place.slot] == (place.slot | mark)) {
        for (Key<N>& key : keys) {
          mark_block(key, place.slot);
        }
      }
    }
    frame.merge(keys, other, label_bits, mark);
  }

  [[nodiscard]] Fate fate(const Key<N>& key, const Frame<N>& frame) const {
    const Key<N> closing = frame.closing(key ^ Key<N>::filled(needed_));
    if (needed_ == 0 || !frame.step.has_all_terminals) {
      return closing.any() ? Fate::lost : Fate::stays;
    }
    const int closed = closing.count();
    const bool others_marked = (frame.forget(key) & Key<N>::filled(mark)).any();
    return closed == 0 ? Fate::stays : closed == 1 && !others_marked ? Fate::won : Fate::lost;
  }

  static constexpr std::uint8_t mark = 0x80;

 private:
  static constexpr std::uint8_t label_bits = 0x7F;

  static void mark_block(Key<N>& key, Slot slot) {
    key = key | (matches(key, Key<N>::filled(key[slot])) & Key<N>::filled(mark));
  }

  PartitionRules<W, N> unmarked_;
  std::vector<bool> is_terminal_;
  /// The flags of a block that must not be cut off.
  std::uint8_t needed_;
};

/// The last table of a plan as the outcomes of a port. With one kept node, all is `joined`.
template <int N, class Weight>
Outcomes<Weight> outcomes(const Table<Branch<Key<N>, Weight>>& table, const Plan& plan) {
  const auto& branch = table.branches.front();
  Outcomes<Weight> result{branch.verdicts.won, {}, branch.verdicts.lost};
  branch.for_each([&](const Key<N>& key, const Weight& weight) {
    (key[plan.kept.front().slot] == key[plan.kept.back().slot] ? result.joined : result.apart) +=
        weight;
  });
  return result;
}

}  // namespace weft
