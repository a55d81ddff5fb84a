#pragma once

#include "runtime/solve/fold.hpp"
#include "runtime/solve/table/tabulate.hpp"
#include "runtime/solve/terminals.hpp"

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

  TourRules(std::span<const Passages<W>> ports, bool revisit) : ports_(ports), revisit_(revisit) {}

  static Demand demand(const Topology& topology, Scope scope, bool revisit) {
    return {.kept = scope == Scope::port ? end_nodes(topology) : std::vector<NodeIndex>(),
            .states_for_each_node = revisit ? 1.5 : 1.7,
            .weight_bytes = sizeof(W),
            .weight_cost = 3};
  }

  template <class Emit>
  W start(const Frame& frame, Emit emit) const {
    Key key = Key::singletons();
    if (frame.step.kind == Step::Kind::node) {
      emit(key, one<W>());
      return {};
    }
    const Passages<W>& port = ports_[frame.step.index];
    emit(key, port.aside);
    frame.link(key, frame.step.from, frame.step.to);
    Key at_from;
    Key at_to;
    at_from.set(frame.step.from, degree_one);
    at_to.set(frame.step.to, degree_one);
    for (const W* weight : {&port.through, &port.round}) {
      if (add_degrees(key, at_from) && add_degrees(key, at_to)) {
        emit(key, *weight);
      }
    }
    return {};
  }

  struct Operand {
    Key degrees;
    Links<slots> links;
  };

  [[nodiscard]] Operand operand(const Key& key, const Frame& frame) const {
    return {key & Key::filled(degree_bits), {key & Key::filled(label_bits), frame}};
  }

  bool join(Key& key, const Operand& operand, const Frame& frame) const {
    if (!add_degrees(key, operand.degrees)) {
      return false;
    }
    for (const auto [a, b] : operand.links) {
      frame.template link<label_bits>(key, a, b);
    }
    return true;
  }

  Fate settle(Key& key, W& /*weight*/, const Frame& frame) const {
    const Key unfinished =
        (key ^ Key::filled(full_degree())) & Key::filled(degree_bits) & frame.forgotten;
    const bool fails = (unfinished | frame.closing(key & Key::filled(label_bits))).any();
    key = frame.forget(key);
    return fails ? Fate::dropped : Fate::stays;
  }

  /// The last table of a plan as the passages of a port. With one kept node, a tour is `round`.
  [[nodiscard]] Passages<W> passages(const Table<Key, W>& table, const Plan& plan) const {
    Passages<W> result;
    table.for_each([&](const Key& key, const W& weight) {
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

  /// False if a degree passes 2.
  bool add_degrees(Key& key, const Key& degrees) const {
    if (revisit_) {
      key = key ^ degrees;
      return true;
    }
    key = key + degrees;
    return !((key + Key::filled(degree_one)) & Key::filled(4 * degree_one)).any();
  }

  std::span<const Passages<W>> ports_;
  bool revisit_;
};

}  // namespace weft
