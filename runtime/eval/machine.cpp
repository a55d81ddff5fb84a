// The loop that runs instructions. calls.cpp has the ways into it.
#include "runtime/eval/machine.hpp"

#include <fmt/core.h>

#include "runtime/eval/fast_arithmetic.hpp"
#include "runtime/eval/operators.hpp"
#include "runtime/eval/print.hpp"
#include "runtime/eval/sequence.hpp"

namespace weft {
namespace {

using ast::Operator;

void clear(Value* first, const Value* last) {
  for (; first < last; ++first) {
    if (first->is_shared()) *first = Value();
  }
}

std::vector<Value> take_all(Value* first, std::int32_t count) {
  return {std::make_move_iterator(first), std::make_move_iterator(first + count)};
}

Value formatted(const Value& value, const std::string& spec, const Budget& budget) {
  const bool is_ready = spec.empty() && value.type() == Value::Type::string;
  return is_ready ? value : display(value, spec, budget);
}

void append(Value& list, Value item, const Budget& budget) {
  std::vector<Value>& items = *list.unshared_items();
  if (items.size() == items.capacity()) require_list(2 * static_cast<double>(items.size()), budget);
  items.push_back(std::move(item));
}

/// Moves a loop on to its next item, if it has one.
bool advance(Value* item) {
  const std::vector<Value>* items = item[-2].if_list();
  if (items == nullptr) {
    throw Error("'for' needs a list, but it has " + describe(item[-2]),
                item[-2].is_number() ? "to count, write 'for i in range(n)'" : "");
  }
  const auto index = static_cast<std::size_t>(*item[-1].if_int64());
  if (index == items->size()) return false;
  std::construct_at(item - 1, index + 1);
  *item = (*items)[index];
  return true;
}

bool truth(const Value& value) {
  if (value.if_boolean() == nullptr) refuse_condition(value);
  return *value.if_boolean();
}

/// The operands of the running routine.
struct Operands {
  Value* slots;
  const Value* constants;

  const Value& operator[](Operand operand) const {
    return operand >= 0 ? slots[operand] : constants[~operand];
  }
  /// Moves it out if the instruction uses it up, and copies it otherwise.
  [[nodiscard]] Value take(Operand operand, Slot t) const {
    return operand >= t ? std::move(slots[operand]) : Value((*this)[operand]);
  }
};

[[gnu::noinline]] void general(Operator op, const Instruction& in, Operands at,
                               const Budget& budget) {
  at.slots[in.t] = apply_operator(op, at.take(in.a, in.t), at.take(in.b, in.t), budget);
}

template <Operator Op>
[[gnu::always_inline]] inline void binary(const Instruction& in, Operands at,
                                          const Budget& budget) {
  if (!fast::apply<Op>(at[in.a], at[in.b], at.slots + in.t)) general(Op, in, at, budget);
}

/// The instructions that make or read a string, list, record or function.
[[gnu::noinline]] Value compound(const Instruction& in, Operands at, const Routine& routine,
                                 const Budget& budget) {
  Value* const first = at.slots + in.t;
  const auto b = static_cast<std::size_t>(in.b);
  switch (in.op) {
    case Op::list: return take_all(first, in.a);
    case Op::record: return make_record(routine.shapes[b], take_all(first, in.a));
    case Op::closure: return make_function(*routine.callees[b], take_all(first, in.a));
    case Op::join: return sequence::concatenate(take_all(first, in.a), budget);
    case Op::index: return item_at(at[in.a], at[in.b]);
    case Op::field: return field_of(at[in.a], *at[in.b].if_string());
    default: return formatted(at[in.a], *at[in.b].if_string(), budget);
  }
}

[[noreturn]] void not_yet_defined(const Routine& routine, const Instruction& in) {
  const Span span = routine.spans[static_cast<std::size_t>(&in - routine.code.data())];
  throw Error(fmt::format("'{}' is needed before its 'let' has run", routine.source->at(span)));
}

}  // namespace

void Machine::call_native(const Routine& routine, Value* arguments) {
  frames_.push_back({&routine, nullptr});
  Value result = routine.native(Call(*this, host_, routine.signature, arguments));
  frames_.pop_back();
  clear(arguments, arguments + routine.signature.parameters.size());
  std::construct_at(arguments, std::move(result));
}

bool Machine::recall(const Routine& routine, Value* arguments) {
  const Value* result = memo_.recall(routine, arguments, frames_.size() + 1);
  if (result == nullptr) return false;
  clear(arguments, arguments + routine.inputs);
  std::construct_at(arguments, *result);
  return true;
}

Value Machine::run(const Routine& first, Stack& stack) {
  const Budget& budget = host_.budget;
  const std::size_t outer_frames = frames_.size();
  const Routine* routine = &first;
  const Instruction* next = first.code.data();
  Operands at{stack.data(), first.constants.data()};
  frames_.push_back({routine, next});
  try {
    while (true) {
      const Instruction& in = *next++;
      Value* const t = at.slots + in.t;
      switch (in.op) {
        case Op::copy: std::construct_at(t, at[in.a]); break;
        case Op::global:
          std::construct_at(t, program_.globals[static_cast<std::size_t>(in.a)]);
          if (t->is_absent()) not_yet_defined(*routine, in);
          break;
        case Op::define: program_.globals[static_cast<std::size_t>(in.a)] = std::move(*t); break;
        case Op::drop: clear(t, at.slots + in.a); break;
        case Op::slide: clear(t, at.slots + in.a); [[fallthrough]];
        case Op::move: std::construct_at(t, std::move(at.slots[in.a])); break;
        case Op::jump: next += in.b; break;
        case Op::jump_if:
          if (truth(at[in.a])) next += in.b;
          break;
        case Op::jump_unless:
          if (!truth(at[in.a])) next += in.b;
          break;
        case Op::jump_if_given:
          if (!t->is_absent()) next += in.b;
          break;
        case Op::iterate:
          budget.poll();
          if (!advance(t)) next += in.b;
          break;
        case Op::append: append(at.slots[in.a], std::move(*t), budget); break;

        case Op::call:
        case Op::call_known: {
          budget.poll();
          const auto start = static_cast<std::size_t>(t - stack.data());
          const Routine& callee =
              in.op == Op::call_known
                  ? *routine->callees[static_cast<std::size_t>(in.b)]
                  : prepare(routine->sites[static_cast<std::size_t>(in.a)], stack, start);
          reserve(stack, start + static_cast<std::size_t>(callee.slots));
          frames_.back().next = next;
          if (callee.native) {
            at.slots = &stack[start] - in.t;
            call_native(callee, &stack[start]);
            break;
          }
          if (memo_.is_on() && recall(callee, &stack[start])) [[unlikely]] {
            at.slots = &stack[start] - in.t;
            break;
          }
          if (frames_.size() >= budget.max_depth) {
            too_deep(fmt::format("calls nest more than {} deep", budget.max_depth));
          }
          frames_.push_back({&callee, nullptr});
          routine = &callee;
          next = callee.code.data();
          at = {&stack[start], callee.constants.data()};
          break;
        }
        case Op::leave: {
          Value result = at.take(in.a, routine->inputs);
          memo_.leave(frames_, at.slots, result);
          clear(at.slots, t);
          frames_.pop_back();
          if (frames_.size() == outer_frames) return result;
          std::construct_at(at.slots, std::move(result));
          routine = frames_.back().routine;
          next = frames_.back().next;
          at = {at.slots - next[-1].t, routine->constants.data()};
          break;
        }

        case Op::list:
        case Op::record:
        case Op::join:
        case Op::closure:
        case Op::index:
        case Op::field:
        case Op::format: *t = compound(in, at, *routine, budget); break;
        case Op::negate: *t = negate(at[in.a]); break;
        case Op::invert: *t = !truth(at[in.a]); break;
        case Op::equal: binary<Operator::equal>(in, at, budget); break;
        case Op::not_equal: binary<Operator::not_equal>(in, at, budget); break;
        case Op::less: binary<Operator::less>(in, at, budget); break;
        case Op::less_equal: binary<Operator::less_equal>(in, at, budget); break;
        case Op::greater: binary<Operator::greater>(in, at, budget); break;
        case Op::greater_equal: binary<Operator::greater_equal>(in, at, budget); break;
        case Op::add: binary<Operator::add>(in, at, budget); break;
        case Op::subtract: binary<Operator::subtract>(in, at, budget); break;
        case Op::multiply: binary<Operator::multiply>(in, at, budget); break;
        case Op::divide: binary<Operator::divide>(in, at, budget); break;
        case Op::floor_divide: binary<Operator::floor_divide>(in, at, budget); break;
        case Op::modulo: binary<Operator::modulo>(in, at, budget); break;
        case Op::parallel: general(Operator::parallel, in, at, budget); break;
        case Op::series: general(Operator::series, in, at, budget); break;
        case Op::power: general(Operator::power, in, at, budget); break;
      }
    }
  } catch (...) {
    // Only a call stores its place, so the instruction that failed has yet to.
    frames_.back().next = next;
    throw;
  }
}

}  // namespace weft
