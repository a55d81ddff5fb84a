#include "runtime/support/budget.hpp"

#include <fmt/core.h>

#include "runtime/support/error.hpp"

namespace weft {
namespace {

constexpr double megabyte = 1 << 20U;
constexpr const char* more_memory = "--max-memory sets the limit";

}  // namespace

void Budget::stop() const {
  switch (stop_reason()) {
    case Stop::time:
      throw Stopped(fmt::format("the time limit of {} s is reached", timeout),
                    "--timeout sets the limit");
    case Stop::memory:
      throw Stopped(fmt::format("the memory limit of {:.0f} MB is reached",
                                static_cast<double>(max_memory) / megabyte),
                    more_memory);
    default: throw Stopped("interrupted");
  }
}

void Budget::require_memory(double bytes, std::string_view what) const {
  if (bytes > static_cast<double>(max_memory)) {
    throw OutOfReach(
        fmt::format("{} needs about {:.0f} MB of memory, and the limit is {:.0f} MB", what,
                    bytes / megabyte, static_cast<double>(max_memory) / megabyte),
        more_memory);
  }
}

Activity::Activity(const Budget& budget, const char* name) {
  const char* none = nullptr;
  if (budget.activity_.compare_exchange_strong(none, name)) budget_ = &budget;
  reach(-1);
}

Activity::~Activity() {
  if (budget_ != nullptr) budget_->activity_ = nullptr;
}

void Activity::reach(double share) const {
  if (budget_ != nullptr) budget_->done_.store(share, std::memory_order_relaxed);
}

}  // namespace weft
