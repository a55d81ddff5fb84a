#pragma once

#include <csignal>

#include "runtime/support/budget.hpp"

namespace weft::cli {

/// While it lives, Ctrl-C interrupts the budget, and any read or write that is waiting. It never
/// ends the program by itself.
class InterruptScope {
 public:
  explicit InterruptScope(Budget& budget);
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;
  ~InterruptScope();

 private:
  Budget* outer_budget_;
  struct sigaction outer_action_ {};
};

}  // namespace weft::cli
