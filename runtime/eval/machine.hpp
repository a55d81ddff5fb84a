#pragma once

#include <deque>
#include <span>
#include <vector>

#include "runtime/eval/host.hpp"
#include "runtime/eval/memo.hpp"
#include "runtime/eval/program.hpp"
#include "runtime/eval/traceback.hpp"

namespace weft {

/// Runs compiled code. Calls between Weft functions live on a stack of its own, not on C++'s.
class Machine {
 public:
  /// How many values the calls in progress may hold.
  static constexpr std::size_t max_slots = std::size_t{1} << 25U;
  /// How deep native functions may call back into the script, which does use C++'s stack.
  static constexpr std::size_t max_reentries = 200;

  Machine(Program& program, const Host& host) : program_(program), host_(host) {}

  /// The last arguments are given by `names`. Throws `ScriptError`.
  Value call(const Function& function, std::span<const Value> arguments,
             std::span<const std::string_view> names = {});

  /// The running native function reaches outside the script.
  void note_effect() { memo_.note_effect(); }

 private:
  using Stack = std::vector<Value>;

  Value enter(const Function& function, std::span<const Value> arguments,
              std::span<const std::string_view> names);
  Value run(const Routine& first, Stack& stack);
  /// Leaves the result in the first of the arguments.
  void call_native(const Routine& routine, Value* arguments);
  /// The same, if the memo knows the result.
  bool recall(const Routine& routine, Value* arguments);
  /// Turns the arguments from `stack[start]` into the slots that a call of `function` starts with.
  static void arrange(const Function& function, const CallSite& site, Stack& stack,
                      std::size_t start);
  /// Calls the value at `stack[start]`, as far as `arrange`, and gives its routine.
  static const Routine& prepare(const CallSite& site, Stack& stack, std::size_t start);
  static void reserve(Stack& stack, std::size_t slots) {
    if (slots > stack.size()) [[unlikely]] {
      grow(stack, slots);
    }
  }
  static void grow(Stack& stack, std::size_t slots);
  [[noreturn]] static void too_deep(const std::string& message);

  Program& program_;
  const Host& host_;
  std::vector<CallFrame> frames_;
  Memo memo_;
  /// One for each re-entry, so that a native function's arguments stay put while it calls back.
  std::deque<Stack> stacks_;
  std::size_t reentries_ = 0;
};

}  // namespace weft
