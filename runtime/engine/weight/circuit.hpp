#pragma once

#include <cstdint>
#include <vector>

#include "runtime/support/budget.hpp"

namespace weft {

/// A record of arithmetic. Solving once with Wire as the weight writes down every operation, with
/// no trace of states or tables. It can then be run on other probabilities, or backwards.
class Circuit {
 public:
  /// A gate's place in `gates()`.
  using Index = std::uint32_t;

  enum class Operation : std::uint8_t { zero, one, input, add, multiply, divide };

  /// The operands come before the gate. For an input, `a` is its number.
  struct Gate {
    Operation operation;
    Index a = 0;
    Index b = 0;

    [[nodiscard]] bool has_operands() const { return operation >= Operation::add; }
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

  [[nodiscard]] const std::vector<Gate>& gates() const { return gates_; }

 private:
  void make_room();

  const Budget& budget_;
  std::vector<Gate> gates_{{Operation::zero}, {Operation::one}};
};

/// A value in a circuit, as a weight.
struct Wire {
  /// All wires write to one circuit, so tables of them stay on one thread.
  static constexpr bool is_sequential = true;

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
