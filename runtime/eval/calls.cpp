// How the machine starts a call whose function the compiler did not know.
#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "runtime/eval/machine.hpp"
#include "runtime/eval/print.hpp"

namespace weft {
namespace {

/// Whether the arguments are already one for each parameter, in order.
bool in_order(const CallSite& site, const Routine& routine) {
  const auto& parameters = routine.signature.parameters;
  return site.arguments.size() == parameters.size() &&
         (parameters.empty() || site.arguments.back().name.empty()) &&
         std::ranges::all_of(parameters,
                             [](const auto& p) { return p.kind == Parameter::Kind::plain; });
}

/// Moves the arguments out, into one value for each parameter.
std::vector<Value> by_parameter(const Signature& signature, const CallSite& site,
                                Value* arguments) {
  std::vector<std::size_t> places;
  try {
    places = signature.bind(site);
  } catch (const ScriptError& error) {
    throw SpanError(error.diagnostic());
  }
  std::vector<Value> values;
  values.reserve(signature.parameters.size());
  for (const Parameter& parameter : signature.parameters) {
    const bool collects = parameter.kind == Parameter::Kind::rest;
    values.push_back(collects ? Value(std::vector<Value>()) : parameter.fallback);
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (signature.parameters[places[i]].kind == Parameter::Kind::rest) {
      values[places[i]].unshared_items()->push_back(std::move(arguments[i]));
    } else {
      values[places[i]] = std::move(arguments[i]);
    }
  }
  return values;
}

void suggest_let(std::span<const CallFrame> frames, Diagnostic& diagnostic) {
  const std::string_view call = repeated_call(frames);
  if (call.empty()) return;
  diagnostic.hint = fmt::format("{} is computed more than once, so name it with 'let'; or {}", call,
                                diagnostic.hint);
}

}  // namespace

void Call::note_effect() const { machine_.note_effect(); }

Value Call::invoke(const Function& function, std::initializer_list<Value> arguments) const {
  return machine_.call(function, arguments);
}

Value Machine::call(const Function& function, std::span<const Value> arguments,
                    std::span<const std::string_view> names) {
  const std::size_t outer_frames = frames_.size();
  if (stacks_.size() == reentries_) stacks_.emplace_back();
  ++reentries_;
  const auto unwind = [&] {
    frames_.resize(outer_frames);
    memo_.turn_off();
    stacks_[--reentries_] = Stack();
  };
  try {
    try {
      Value result = enter(function, arguments, names);
      --reentries_;
      return result;
    } catch (const Error& error) {
      Diagnostic diagnostic = diagnose(error, frames_);
      if (host_.budget.stop_reason() == Budget::Stop::memory) suggest_let(frames_, diagnostic);
      throw ScriptError(std::move(diagnostic));
    } catch (const std::bad_alloc&) {
      stacks_[reentries_ - 1] = Stack();
      throw ScriptError(diagnose(Error("there is not enough memory"), frames_));
    }
  } catch (...) {
    unwind();
    throw;
  }
}

Value Machine::enter(const Function& function, std::span<const Value> arguments,
                     std::span<const std::string_view> names) {
  host_.budget.poll();
  if (reentries_ > max_reentries + 1) {
    too_deep(fmt::format("library functions call back into the script more than {} deep",
                         max_reentries));
  }
  const Routine& routine = *function.routine;
  Stack& stack = stacks_[reentries_ - 1];
  reserve(stack, std::max(arguments.size(), static_cast<std::size_t>(routine.slots)));
  std::ranges::copy(arguments, stack.begin());
  CallSite site{{}, std::vector<CallSite::Argument>(arguments.size() - names.size())};
  for (const std::string_view name : names) site.arguments.push_back({name, {}, {}});
  arrange(function, site, stack, 0);
  if (!routine.native) return run(routine, stack);
  call_native(routine, stack.data());
  return std::move(stack[0]);
}

const Routine& Machine::prepare(const CallSite& site, Stack& stack, std::size_t start) {
  const Value callee = std::move(stack[start]);
  const Function* function = callee.if_function();
  if (function == nullptr) {
    throw Error("only a function can be called, but this is " + describe(callee));
  }
  Value* const first = &stack[start];
  std::move(first + 1, first + 1 + site.arguments.size(), first);
  arrange(*function, site, stack, start);
  return *function->routine;
}

void Machine::arrange(const Function& function, const CallSite& site, Stack& stack,
                      std::size_t start) {
  const Routine& routine = *function.routine;
  reserve(stack, start + static_cast<std::size_t>(routine.slots));
  Value* const first = &stack[start];
  if (!in_order(site, routine)) {
    std::vector<Value> values = by_parameter(routine.signature, site, first);
    std::ranges::move(values, first);
  }
  std::ranges::copy(function.items, first + routine.signature.parameters.size());
}

void Machine::grow(Stack& stack, std::size_t slots) {
  if (slots > max_slots) {
    too_deep(fmt::format("the calls in progress hold more than {} values", max_slots));
  }
  stack.resize(std::bit_ceil(slots));
}

void Machine::too_deep(const std::string& message) {
  throw OutOfReach("the recursion is too deep: " + message,
                   "check that it has a case in which it stops");
}

}  // namespace weft
