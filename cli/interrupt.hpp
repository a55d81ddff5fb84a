#pragma once

#include "runtime/support/budget.hpp"

namespace weft::cli {

/// While it lives, Ctrl-C interrupts the budget. A second Ctrl-C ends the program at once.
class InterruptScope {
 public:
  explicit InterruptScope(Budget& budget);
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;
  ~InterruptScope();
};

}  // namespace weft::cli
