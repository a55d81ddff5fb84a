#include "cli/interrupt.hpp"

#include <atomic>

namespace weft::cli {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<Budget*> current_budget = nullptr;

void on_interrupt(int /*signal*/) {
  if (Budget* budget = current_budget) budget->interrupt();
}

}  // namespace

InterruptScope::InterruptScope(Budget& budget) : outer_budget_(current_budget.exchange(&budget)) {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  sigaction(SIGINT, &action, &outer_action_);
}

InterruptScope::~InterruptScope() {
  sigaction(SIGINT, &outer_action_, nullptr);
  current_budget = outer_budget_;
}

}  // namespace weft::cli
