#pragma once

#include <span>
#include <string_view>

#include "lang/diagnostic.hpp"
#include "runtime/eval/routine.hpp"

namespace weft {

/// A call in progress.
struct CallFrame {
  const Routine* routine;
  /// The instruction after the one that is running. It means nothing for a native function.
  const Instruction* next;
};

/// An error in a part of the running instruction.
class SpanError : public Error {
 public:
  explicit SpanError(const Diagnostic& cause)
      : Error(cause.message, cause.hint), span(cause.place.span) {}

  Span span;
};

/// Places an error in the innermost code that the user wrote, and lists the calls that led there.
Diagnostic diagnose(const Error& error, std::span<const CallFrame> frames);

/// The text of a recursive call in progress that its function makes twice; empty if there is none.
std::string_view repeated_call(std::span<const CallFrame> frames);

}  // namespace weft
