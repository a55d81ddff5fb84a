#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "runtime/eval/call.hpp"
#include "runtime/eval/signature.hpp"

namespace weft {

/// A slot of the running call, counted from its first argument. Slots are used as a stack whose
/// depth the compiler knows, and those above the depth own nothing.
using Slot = std::int32_t;
/// A slot, or if it is negative the constant with the index ~operand.
using Operand = std::int32_t;

/// What an instruction does with its fields t, a and b. Unless it says otherwise, it puts its
/// result in slot t, and uses up any operands at t or above.
enum class Op : std::uint8_t {
  copy,           ///< Operand a.
  global,         ///< Global a.
  define,         ///< Moves slot t into global a.
  drop,           ///< Empties the slots from t up to a.
  move,           ///< Moves slot a into slot t, and leaves the slots between them.
  slide,          ///< Slot a.
  jump,           ///< Skips b instructions, which may be negative. The next three do so if:
  jump_if,        ///< operand a is true;
  jump_unless,    ///< operand a is false;
  jump_if_given,  ///< the argument in slot t was given.
  iterate,        ///< The next item of the list at t - 2, counted at t - 1. At its end, jumps.
  append,         ///< Moves slot t to the end of the list in slot a.
  list,           ///< A list of the a slots from t.
  record,         ///< A record of the a slots from t, with the names `shapes[b]`.
  join,           ///< One string from the a slots from t.
  closure,        ///< The function of `callees[b]`, which captures the a slots from t.
  call,           ///< Calls slot t with the arguments above it, as `sites[a]` writes them.
  call_known,     ///< Calls `callees[b]`, whose arguments and captures stand ready from t.
  leave,          ///< Returns operand a, and empties the slots below t.
  // These work on operand a, and b.
  negate,
  invert,
  index,
  field,
  format,
  equal,
  not_equal,
  less,
  less_equal,
  greater,
  greater_equal,
  parallel,
  series,
  add,
  subtract,
  multiply,
  divide,
  floor_divide,
  modulo,
  power,
};

struct Instruction {
  Op op;
  Slot t;
  Operand a;
  Operand b;
};

/// What a function does: a native body, or compiled code. The first slots of a call hold its
/// arguments, one for each parameter, and then the values that the function captured.
struct Routine {
  Signature signature;
  Body native;
  /// Errors in the library are shown at the user's call.
  bool in_library = false;

  std::vector<Instruction> code;
  Slot slots = 0;
  /// How many of them are arguments and captures.
  Slot inputs = 0;
  std::vector<Value> constants;
  std::vector<FieldNames> shapes;
  std::vector<const Routine*> callees;
  std::vector<CallSite> sites;

  std::shared_ptr<const Source> source;
  /// For each instruction, what to underline when it fails.
  std::vector<Span> spans;
};

}  // namespace weft
