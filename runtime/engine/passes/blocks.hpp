#pragma once

#include "runtime/engine/passes/history.hpp"
#include "runtime/engine/table/connection_rules.hpp"

namespace weft {

/// Partitions, of which none is ever lost.
template <class W, int N>
struct EveryPartition : PartitionRules<W, N> {
  using PartitionRules<W, N>::PartitionRules;
  using Key = weft::Key<N>;

  static Key empty() { return Key::singletons(); }
  void open(const Frame<N>& frame, Causes down, auto emit) const { this->start(frame, down, emit); }
  static bool next(Key& key, const Frame<N>& frame) {
    key = frame.forget(key);
    return true;
  }
  static bool accepts(const Key& /*last*/) { return true; }
  /// The flags that a block needs to count as cut off.
  static constexpr std::uint8_t counted = 0;
};

/// The terminals lie in just two pieces, and the plan's one kept node is in one of them. A link
/// from it to the other piece would mend that.
template <class W>
struct TwoPieces : ConnectionRules<W> {
  using ConnectionRules<W>::ConnectionRules;
  using Key = weft::Key<exact_slots>;
  using Frame = weft::Frame<exact_slots>;
  /// The plan must leave this slot free. It counts the pieces with terminals that have closed.
  static constexpr Slot tally = exact_slots - 1;
  static constexpr std::uint8_t counted = ConnectionRules<W>::mark;

  static Key empty() { return Key::singletons(); }
  void open(const Frame& frame, Causes down, auto emit) const { this->start(frame, down, emit); }
  static void join(std::span<Key> keys, const Key& other, const Frame& frame) {
    ConnectionRules<W>::join(keys, other, frame);
    Key more = Key::filled(0);
    more.set(tally, other[tally] - tally);
    for (Key& key : keys) key = key + more;
  }
  static bool next(Key& key, const Frame& frame) {
    const int closed = key[tally] - tally + frame.closing(key ^ Key::filled(counted)).count();
    key = frame.forget(key);
    key.set(tally, tally + closed);
    return closed <= 1;
  }
  static bool accepts(const Key& last) {
    return last[tally] == tally + 1 && (last[0] & counted) != 0;
  }
};

/// Among the outcomes that the rules accept: for each node, that it is joined to the plan's one
/// kept node (p), and that it is in another block that counts (q). Both are sums.
template <class R, class Weight = typename R::Weight>
std::vector<Chance<Weight>> read_blocks(const History<R>& history, NodeIndex node_count) {
  // A state has a row of what the rest of the network makes of it: an item for each boundary node,
  // then one for a block that has closed, and one that is nothing.
  using Rows = std::vector<Chance<Weight>>;
  const auto add = [](Chance<Weight>& sum, const Chance<Weight>& item, const Weight& factor) {
    sum.p += item.p * factor;
    sum.q += item.q * factor;
  };
  const Plan& plan = history.plan();
  const auto staying = [&](std::size_t turn) {
    return plan.boundary(plan.steps[turn]).subspan(plan.steps[turn].forgotten);
  };
  const auto readings = readings_of(plan, node_count);
  std::vector<Rows> outlooks(plan.steps.size());
  for (std::size_t i = 0; const Weight& beyond : history.beyond_the_last()) {
    const Weight weight = R::accepts(history.stages().back().states[i++].key) ? beyond : Weight();
    outlooks.back().insert(outlooks.back().end(), {{weight, {}}, {{}, weight}, {}});
  }

  Rows found(node_count);
  for (std::size_t turn = outlooks.size(); turn-- > 0;) {
    const Rows above = std::move(outlooks[turn]);
    if (above.empty()) continue;
    const auto& stage = history.stages()[turn];
    const std::size_t closed = staying(turn).size();
    std::array<std::uint8_t, 256> items;
    for (const Seat place : plan.boundary(plan.steps[turn])) {
      items[place.slot] = closed + 1;
      items[place.slot | R::counted] = closed;
    }
    for (std::uint8_t item = 0; const Seat place : staying(turn)) {
      items[place.slot] = items[place.slot | R::counted] = item++;
    }

    std::array<std::span<const Seat>, 2> boundaries;
    std::array<Chance<Weight>*, 2> below{};
    for (std::size_t side = 0; stage.operands && side < 2; ++side) {
      const std::size_t part = (*stage.operands)[side];
      if (!history.stages()[part].operands && readings[part].empty()) continue;
      boundaries[side] = staying(part);
      outlooks[part].resize(history.operand(stage, side).size() * (boundaries[side].size() + 2));
      below[side] = outlooks[part].data();
    }
    const auto large = history.operand(stage, 0);
    const auto small = history.operand(stage, 1);
    history.for_each_pair(
        stage, history.frame(turn),
        [&](const auto& run, std::uint32_t state, const auto& key, std::uint32_t target) {
          const Chance<Weight>* row = &above[target * (closed + 2)];
          const auto hand_down = [&](std::size_t side, std::size_t own, const Weight& factor) {
            Chance<Weight>* sum = below[side] + own * (boundaries[side].size() + 2);
            for (const Seat place : boundaries[side]) {
              add(*sum++, row[items[key[place.slot]]], factor);
            }
            add(*sum, row[closed], factor);
          };
          const Weight factor = small[run.other].weight * run.share;
          if (below[0] != nullptr) hand_down(0, state, factor);
          if (below[1] != nullptr) hand_down(1, run.other, large[state].weight * run.share);
          for (const auto& [node, slot, cause] : readings[turn]) {
            const std::size_t item =
                (run.down & cause) == 0 ? items[key[slot]] : closed + (R::counted != 0 ? 1 : 0);
            add(found[node], row[item], large[state].weight * factor);
          }
        });
  }
  return found;
}

}  // namespace weft
