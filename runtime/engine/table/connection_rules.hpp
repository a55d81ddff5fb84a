#pragma once

#include <span>
#include <vector>

#include "runtime/engine/table/tabulate.hpp"

namespace weft {

/// The weights of the outcomes inside a port.
template <class Weight>
struct Outcomes {
  /// Its ends are joined, or apart, and nothing that matters is cut off from them both.
  Weight joined{};
  Weight apart{};
  /// Something that matters is cut off.
  Weight lost{};
};

/// States that are partitions and nothing more. A derived class says what a closed block means.
template <class W, int N = exact_slots>
class PartitionRules {
 public:
  using Weight = W;
  static constexpr int slots = N;

  explicit PartitionRules(std::span<const Outcomes<W>> ports) : ports_(ports) {}

  template <class Emit>
  W start(const Frame<N>& frame, Emit emit) const {
    if (frame.step.kind == Step::Kind::node) {
      emit(Key<N>::singletons(), one<W>());
      return {};
    }
    const Outcomes<W>& port = ports_[frame.step.index];
    emit(Key<N>::singletons(), port.apart);
    emit(frame.ends_joined(), port.joined);
    return port.lost;
  }

  static void join(std::span<Key<N>> keys, const Key<N>& other, const Frame<N>& frame) {
    frame.merge(keys, other);
  }

 private:
  std::span<const Outcomes<W>> ports_;
};

/// Every node must reach a kept node.
template <class W, int N = exact_slots>
struct SpanningRules : PartitionRules<W, N> {
  using PartitionRules<W, N>::PartitionRules;

  static Fate fate(const Key<N>& key, const Frame<N>& frame) {
    return frame.closing(key).any() ? Fate::lost : Fate::stays;
  }
};

/// The terminals must reach one another. A block that has reached one is marked in all its slots.
template <class W, int N = exact_slots>
class TerminalRules {
 public:
  using Weight = W;
  static constexpr int slots = N;

  TerminalRules(std::span<const Outcomes<W>> ports, NodeIndex node_count,
                std::span<const NodeIndex> terminals)
      : unmarked_(ports), is_terminal_(node_count) {
    for (const NodeIndex node : terminals) {
      is_terminal_[node] = true;
    }
  }

  template <class Emit>
  W start(const Frame<N>& frame, Emit emit) const {
    return unmarked_.start(frame, [&](Key<N> key, const W& weight) {
      for (const Place place : frame.boundary) {
        if (is_terminal_[place.node]) {
          mark_block(key, place.slot);
        }
      }
      emit(key, weight);
    });
  }

  static void join(std::span<Key<N>> keys, const Key<N>& other, const Frame<N>& frame) {
    for (const Place place : frame.boundary) {
      if (other[place.slot] == (place.slot | mark)) {
        for (Key<N>& key : keys) {
          mark_block(key, place.slot);
        }
      }
    }
    frame.merge(keys, other, label_bits, mark);
  }

  static Fate fate(const Key<N>& key, const Frame<N>& frame) {
    const Key<N> closing = frame.closing(key ^ Key<N>::filled(mark));
    if (!frame.step.has_all_terminals) {
      return closing.any() ? Fate::lost : Fate::stays;
    }
    const int closed = closing.count();
    const bool others_marked = (frame.forget(key) & Key<N>::filled(mark)).any();
    return closed == 0 ? Fate::stays : closed == 1 && !others_marked ? Fate::won : Fate::lost;
  }

 private:
  static constexpr std::uint8_t mark = 0x80;
  static constexpr std::uint8_t label_bits = 0x7F;

  static void mark_block(Key<N>& key, Slot slot) {
    key = key | (matches(key, Key<N>::filled(key[slot])) & Key<N>::filled(mark));
  }

  PartitionRules<W, N> unmarked_;
  std::vector<bool> is_terminal_;
};

/// The last table of a plan as the outcomes of a port. With one kept node, all is `joined`.
template <int N, class Weight>
Outcomes<Weight> outcomes(const Table<Key<N>, Weight>& table, const Plan& plan) {
  Outcomes<Weight> result{table.verdicts.won, {}, table.verdicts.lost};
  table.for_each([&](const Key<N>& key, const Weight& weight) {
    (key[plan.kept.front().slot] == key[plan.kept.back().slot] ? result.joined : result.apart) +=
        weight;
  });
  return result;
}

}  // namespace weft
