#include "cli/interrupt.hpp"

#include <atomic>
#include <csignal>
#include <cstdlib>

#include "cli/options.hpp"

namespace weft::cli {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<Budget*> current_budget = nullptr;

void on_interrupt(int /*signal*/) {
  Budget* budget = current_budget.exchange(nullptr);
  if (budget == nullptr) std::_Exit(static_cast<int>(Status::interrupted));
  budget->interrupt();
}

}  // namespace

InterruptScope::InterruptScope(Budget& budget) {
  current_budget = &budget;
  std::signal(SIGINT, on_interrupt);
}

InterruptScope::~InterruptScope() { current_budget = nullptr; }

}  // namespace weft::cli
