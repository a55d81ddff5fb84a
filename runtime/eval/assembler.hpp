#pragma once

#include <algorithm>

#include "runtime/eval/routine.hpp"

namespace weft {

/// Writes the instructions of one routine, and tracks how many slots are in use.
class Assembler {
 public:
  /// The place of an instruction.
  using Label = std::int32_t;

  explicit Assembler(Routine& routine) : routine_(routine) {}

  [[nodiscard]] Slot depth() const { return depth_; }
  void set_depth(Slot depth) {
    depth_ = depth;
    // One more, so that even a call that uses no slot has one for its result.
    routine_.slots = std::max(routine_.slots, depth + 1);
  }

  [[nodiscard]] Label here() const { return static_cast<Label>(routine_.code.size()); }
  Label emit(Instruction instruction, Span span = {}) {
    routine_.code.push_back(instruction);
    routine_.spans.push_back(span);
    return here() - 1;
  }
  /// Emits an instruction whose result is the new top of the stack.
  Slot produce(Instruction instruction, Span span = {}) {
    emit(instruction, span);
    set_depth(instruction.t + 1);
    return instruction.t;
  }
  /// Makes a jump go to `target`.
  void aim(Label jump, Label target) {
    routine_.code[static_cast<std::size_t>(jump)].b = target - jump - 1;
  }

  /// Puts an operand in `slot`, unless it is there.
  Slot place(Operand operand, Slot slot) {
    return operand == slot ? slot : produce({Op::copy, slot, operand, 0});
  }
  Slot push(Operand operand) { return place(operand, depth_); }
  void drop_to(Slot depth) {
    if (depth < depth_) emit({Op::drop, depth, depth_, 0});
    set_depth(depth);
  }

  Operand constant(Value value) { return ~add(routine_.constants, std::move(value)); }
  std::int32_t shape(FieldNames names) { return add(routine_.shapes, std::move(names)); }
  std::int32_t callee(const Routine* routine) { return add(routine_.callees, routine); }
  std::int32_t site(CallSite call) { return add(routine_.sites, std::move(call)); }

 private:
  template <class T>
  static std::int32_t add(std::vector<T>& table, T entry) {
    table.push_back(std::move(entry));
    return static_cast<std::int32_t>(table.size() - 1);
  }

  Routine& routine_;
  Slot depth_ = 0;
};

}  // namespace weft
