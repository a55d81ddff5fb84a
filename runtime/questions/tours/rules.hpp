#pragma once

#include "runtime/engine/layout.hpp"
#include "runtime/engine/table/tabulate.hpp"

namespace weft {

/// The ways in which a tour can use a port and reach all its inner nodes.
template <class Weight>
struct Passages {
  /// It joins the ends, and meets each an even number of times. Without revisits: a whole cycle.
  Weight round{};
  /// It runs from one end to the other.
  Weight through{};
  /// It does not join the ends. Without revisits: it leaves the port out.
  Weight aside{};
};

/// A tour is a set of arcs that joins all nodes, and meets each an even number of times; without
/// revisits, just twice. So a state is a partition with a degree in each slot: modulo 2, or 0 to 2.
template <class W>
class TourRules {
 public:
  using Weight = W;
  static constexpr int slots = exact_slots;
  using Key = weft::Key<slots>;
  using Frame = weft::Frame<slots>;

  using Graph = Layout<Passages<W>, Multiport<W>>;

  TourRules(const Graph& graph, bool revisit) : graph_(graph), revisit_(revisit) {}

  [[nodiscard]] Demand demand(std::vector<NodeIndex> kept) const {
    return {.kept = std::move(kept),
            .states_for_each_node = revisit_ ? 1.5 : 1.7,
            .weight_bytes = sizeof(W),
            .weight_cost = 3};
  }

  template <class Emit>
  W start(const Frame& frame, Causes /*down*/, Emit emit) const {
    Key key = Key::singletons();
    if (frame.step.kind == Step::Kind::node) {
      emit(key, one<W>());
      return {};
    }
    if (frame.step.kind == Step::Kind::hyperedge) {
      start_multiport(frame, emit);
      return {};
    }
    const Passages<W>& port = graph_.ports[frame.step.index];
    emit(key, port.aside);
    key = frame.ends_joined();
    for (const W* weight : {&port.through, &port.round}) {
      for (const Slot end : {frame.step.from, frame.step.to}) add_degree(key, end, degree_one);
      emit(key, *weight);
    }
    return {};
  }

  void join(std::span<Key> keys, const Key& other, const Frame& frame) const {
    for (Key& key : keys) {
      key = with_degrees(key, other & Key::filled(degree_bits));
    }
    frame.merge(keys, other, label_bits);
  }

  [[nodiscard]] Fate fate(const Key& key, const Frame& frame) const {
    const Key past_two = (key + Key::filled(degree_one)) & Key::filled(4 * degree_one);
    const Key unfinished =
        (key ^ Key::filled(full_degree())) & Key::filled(degree_bits) & frame.forgotten;
    return (past_two | unfinished | frame.closing(key & Key::filled(label_bits))).any()
               ? Fate::dropped
               : Fate::stays;
  }

  /// The last table of a plan as the passages of a port. With one kept node, a tour is `round`.
  [[nodiscard]] Passages<W> passages(const Table<Branch<Key, W>>& table, const Plan& plan) const {
    Passages<W> result;
    table.branches.front().for_each([&](const Key& key, const W& weight) {
      const std::uint8_t source = key[plan.kept.front().slot];
      const std::uint8_t sink = key[plan.kept.back().slot];
      if (source == sink && (source & degree_bits) == full_degree()) {
        result.round += weight;
      } else if (source == sink && (source & degree_bits) == degree_one) {
        result.through += weight;
      } else if (source != sink && ((source | sink) & degree_bits) == 0) {
        result.aside += weight;
      }
    });
    return result;
  }

 private:
  static constexpr std::uint8_t label_bits = 0x0F;
  static constexpr std::uint8_t degree_bits = 0x70;
  static constexpr std::uint8_t degree_one = 0x10;

  [[nodiscard]] std::uint8_t full_degree() const { return revisit_ ? 0 : 2 * degree_one; }

  [[nodiscard]] Key with_degrees(const Key& key, const Key& degrees) const {
    return revisit_ ? key ^ degrees : key + degrees;
  }

  void add_degree(Key& key, Slot slot, std::uint8_t degree) const {
    Key degrees = Key::filled(0);
    degrees.set(slot, degree);
    key = with_degrees(key, degrees);
  }

  template <class Emit>
  void start_multiport(const Frame& frame, Emit& emit) const {
    const std::vector<NodeIndex>& ends = graph_.topology.hyperedges[frame.step.index];
    graph_.multiports[frame.step.index]->branches.front().for_each(
        [&](const Key& state, const W& weight) {
          Key key = frame.placed(state, ends);
          for (std::size_t end = 0; end < ends.size(); ++end) {
            const Slot slot = frame.slot_of(ends[end]);
            add_degree(key, slot, state[static_cast<Slot>(end)] & degree_bits);
            if ((key[slot] & degree_bits) > 2 * degree_one) return;
          }
          emit(key, weight);
        });
  }

  Graph graph_;
  bool revisit_;
};

}  // namespace weft
