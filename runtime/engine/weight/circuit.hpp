#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

#include "runtime/engine/weight/weight.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// A record of arithmetic. Solving once with Wire as the weight writes down every operation, with
/// no trace of states or tables. It can then be run on other probabilities, or backwards.
class Circuit {
 public:
  /// A gate's place in `gates()`.
  using Index = std::uint32_t;

  enum class Operation : std::uint8_t { zero, one, input, add, multiply, divide, spread };

  /// The operands come before the gate. For an input, `a` is its number.
  struct Gate {
    Operation operation;
    Index a = 0;
    Index b = 0;
  };

  /// What a gate that spreads does: it adds `a` times each source to a target. The targets are
  /// gates that start as zero, and that nothing has read yet. So a state of a table takes one gate,
  /// however many pairs of states add to it.
  struct Spread {
    std::span<const Index> sources;
    std::span<const Index> targets;
  };

  static constexpr Index zero = 0;
  static constexpr Index one = 1;

  explicit Circuit(const Budget& budget) : budget_(budget) {}

  /// Throws OutOfReach when the circuit outgrows the memory.
  [[gnu::always_inline]] Index add(Gate gate) {
    if (gates_.size() == gates_.capacity()) [[unlikely]] {
      make_room();
    }
    // Field by field: a gate that is put together on the stack and then copied stalls the
    // processor.
    Gate& added = gates_.emplace_back();
    added.operation = gate.operation;
    added.a = gate.a;
    added.b = gate.b;
    return static_cast<Index>(gates_.size() - 1);
  }

  /// Makes room for about this many more gates if memory is ample, which saves moving them.
  void expect(double count);

  void add_spread(Index factor, Spread spread);

  [[nodiscard]] const std::vector<Gate>& gates() const { return gates_; }
  [[nodiscard]] Spread spread_of(const Gate& gate) const {
    const auto [sources, targets, count] = spreads_[gate.b];
    return {std::span(lists_).subspan(sources, count), std::span(lists_).subspan(targets, count)};
  }
  /// The gates, and the terms of all spreads.
  [[nodiscard]] double operations() const { return static_cast<double>(gates_.size() + terms_); }
  /// Its memory, with so many more bytes for each gate.
  [[nodiscard]] double bytes(std::size_t for_a_gate) const {
    return static_cast<double>(gates_.size() * (sizeof(Gate) + for_a_gate) +
                               lists_.size() * sizeof(Index) + spreads_.size() * sizeof(Lists));
  }

  /// The value of each gate, where an input is `load(number)`.
  template <class Load, class Value = std::invoke_result_t<Load, Index>>
  [[nodiscard]] std::vector<Value> evaluate(Load load) const {
    std::vector<Value> values(gates_.size());
    for (std::size_t i = 0; i < gates_.size(); ++i) {
      budget_.poll();
      const auto [operation, a, b] = gates_[i];
      switch (operation) {
        case Operation::zero: break;
        case Operation::one: values[i] = weft::one<Value>(); break;
        case Operation::input: values[i] = load(a); break;
        case Operation::add: values[i] = sum(values[a], values[b]); break;
        case Operation::multiply: values[i] = values[a] * values[b]; break;
        case Operation::divide:
          if constexpr (requires { values[i] / values[i]; }) {
            values[i] = values[a] / values[b];
            break;
          } else {
            throw std::logic_error("this circuit must not divide");
          }
        case Operation::spread:
          const auto [sources, targets] = spread_of(gates_[i]);
          const Value factor = values[a];
          for (std::size_t j = 0; j < sources.size(); ++j) {
            values[targets[j]] += values[sources[j]] * factor;
          }
      }
    }
    return values;
  }

 private:
  /// Where those of a spread start in `lists_`, and their length.
  struct Lists {
    std::size_t sources;
    std::size_t targets;
    std::size_t count;
  };

  void make_room();
  void require_memory() const;

  const Budget& budget_;
  std::vector<Gate> gates_{{Operation::zero}, {Operation::one}};
  std::vector<Lists> spreads_;
  std::vector<Index> lists_;
  std::size_t terms_ = 0;
};

/// A value in a circuit, as a weight.
struct Wire {
  /// All wires write to one circuit, so tables of them stay on one thread.
  static constexpr bool is_recorded = true;

  static Wire one() { return {nullptr, Circuit::one}; }
  static Wire input(Circuit& circuit, Circuit::Index number) {
    return {&circuit, circuit.add({Circuit::Operation::input, number})};
  }

  [[nodiscard]] bool is_zero() const { return gate == Circuit::zero; }

  friend bool operator==(Wire a, Wire b) { return a.gate == b.gate; }
  friend Wire operator*(Wire a, Wire b) {
    if (a.is_zero() || b.gate == Circuit::one) return a;
    if (b.is_zero() || a.gate == Circuit::one) return b;
    return apply(Circuit::Operation::multiply, a, b);
  }

  friend Wire operator/(Wire a, Wire b) {
    return a.is_zero() || b.gate == Circuit::one ? a : apply(Circuit::Operation::divide, a, b);
  }

  Wire& operator+=(Wire other) {
    return *this = is_zero()         ? other
                   : other.is_zero() ? *this
                                     : apply(Circuit::Operation::add, *this, other);
  }

  /// The operands must not both be the constant one, which no sum of probabilities has.
  static Wire apply(Circuit::Operation operation, Wire a, Wire b) {
    Circuit* circuit = a.circuit != nullptr ? a.circuit : b.circuit;
    return {circuit, circuit->add({operation, a.gate, b.gate})};
  }

  /// Null for the two constants.
  Circuit* circuit = nullptr;
  Circuit::Index gate = Circuit::zero;
};

}  // namespace weft
