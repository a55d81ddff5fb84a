#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <vector>

#include "runtime/eval/routine.hpp"

namespace weft {

/// What a top-level name stands for. Each definition has its own global, so code that was
/// compiled earlier keeps its meaning when the name is bound again.
struct Binding {
  std::int32_t global;
  /// Set if it is known to be this function.
  const Routine* routine = nullptr;
};

using Names = std::map<std::string, Binding, std::less<>>;

/// All the code and the top-level values of one engine. Code refers to a global by its index and
/// owns nothing, so functions that call each other form no cycle of references.
struct Program {
  std::deque<Routine> routines;
  std::vector<Value> globals;

  Binding add_global(Value value) {
    const Function* function = value.if_function();
    const bool known = function != nullptr && function->items.empty();
    globals.push_back(std::move(value));
    return {static_cast<std::int32_t>(globals.size() - 1), known ? function->routine : nullptr};
  }
};

}  // namespace weft
