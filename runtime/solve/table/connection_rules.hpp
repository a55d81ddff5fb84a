#pragma once

#include <span>
#include <vector>

#include "runtime/solve/table/tabulate.hpp"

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
    Key<N> key = Key<N>::singletons();
    if (frame.step.kind == Step::Kind::node) {
      emit(key, one<W>());
      return {};
    }
    const Outcomes<W>& port = ports_[frame.step.index];
    emit(key, port.apart);
    frame.link(key, frame.step.from, frame.step.to);
    emit(key, port.joined);
    return port.lost;
  }

  [[nodiscard]] Links<N> operand(const Key<N>& key, const Frame<N>& frame) const {
    return {key, frame};
  }

  bool join(Key<N>& key, const Links<N>& links, const Frame<N>& frame) const {
    for (const auto [a, b] : links) {
      frame.link(key, a, b);
    }
    return true;
  }

 private:
  std::span<const Outcomes<W>> ports_;
};

/// Every node must reach a kept node.
template <class W, int N = exact_slots>
struct SpanningRules : PartitionRules<W, N> {
  using PartitionRules<W, N>::PartitionRules;

  Fate settle(Key<N>& key, W& /*weight*/, const Frame<N>& frame) const {
    const bool closes = frame.closing(key).any();
    key = frame.forget(key);
    return closes ? Fate::lost : Fate::stays;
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

  struct Operand {
    Links<N> links;
    /// The labels of the marked blocks.
    std::array<Slot, N> marked{};
    std::uint8_t marked_count = 0;
  };

  [[nodiscard]] Operand operand(const Key<N>& key, const Frame<N>& frame) const {
    Operand operand{{labels(key), frame}};
    for (const Place place : frame.boundary) {
      if (key[place.slot] == (place.slot | mark)) {
        operand.marked[operand.marked_count++] = place.slot;
      }
    }
    return operand;
  }

  bool join(Key<N>& key, const Operand& operand, const Frame<N>& frame) const {
    for (const Slot slot : std::span(operand.marked).first(operand.marked_count)) {
      mark_block(key, slot);
    }
    for (const auto [a, b] : operand.links) {
      const std::uint8_t x = key[a];
      const std::uint8_t y = key[b];
      const Key<N> members = matches(key, Key<N>::filled(x)) | matches(key, Key<N>::filled(y));
      key = select(members,
                   Key<N>::filled(frame.later(x & label_bits, y & label_bits) | ((x | y) & mark)),
                   key);
    }
    return true;
  }

  Fate settle(Key<N>& key, W& /*weight*/, const Frame<N>& frame) const {
    const Key<N> closing = frame.closing(key ^ Key<N>::filled(mark));
    key = frame.forget(key);
    if (!closing.any()) {
      return Fate::stays;
    }
    const bool holds_all =
        frame.step.has_all_terminals && closing.count() == 1 && !(key & Key<N>::filled(mark)).any();
    return holds_all ? Fate::won : Fate::lost;
  }

 private:
  static constexpr std::uint8_t mark = 0x80;
  static constexpr std::uint8_t label_bits = 0x7F;

  static Key<N> labels(const Key<N>& key) { return key & Key<N>::filled(label_bits); }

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
