#include "runtime/support/watch.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "runtime/support/error.hpp"
#include "runtime/support/resources.hpp"

namespace weft {
namespace {

constexpr std::chrono::milliseconds between_looks(10);
/// An allocator may keep the memory of work that was stopped. That alone must not stop the next.
constexpr std::size_t harmless_gain = std::size_t{4} << 20U;

}  // namespace

Watch::Watch(Budget& budget, Memory counted, Observer observer)
    : budget_(budget), counted_(counted), observer_(std::move(observer)) {}

void Watch::close() {
  {
    const std::lock_guard lock(mutex_);
    is_closed_ = true;
  }
  closed_.notify_one();
  if (thread_.joinable()) thread_.join();
}

Watch::Shift::Shift(Watch& watch) : watch_(watch) {
  const std::lock_guard lock(watch.mutex_);
  if (!watch.is_looking_) {
    if (watch.thread_.joinable()) watch.thread_.join();
    try {
      watch.thread_ = std::thread(&Watch::keep_looking, &watch);
    } catch (const std::system_error& failure) {
      throw Error("cannot start the thread that enforces the limits: " + failure.code().message());
    }
    watch.is_looking_ = true;
  }
  watch.budget_.clear_interrupt();
  watch.first_memory_.reset();
  watch.start_ = Clock::now();
}

Watch::Shift::~Shift() {
  const std::lock_guard lock(watch_.mutex_);
  watch_.start_.reset();
}

// Quick pieces of work share one thread, and it ends at the first look that finds none.
void Watch::keep_looking() {
  std::unique_lock lock(mutex_);
  while (!closed_.wait_for(lock, between_looks, [this] { return is_closed_; }) && start_) look();
  is_looking_ = false;
}

void Watch::look() {
  const std::size_t total = resident_memory();
  first_memory_ = std::min(first_memory_.value_or(total), total);
  const std::size_t gain = total - *first_memory_;
  const char* activity = budget_.activity_;
  const Progress progress{std::chrono::duration<double>(Clock::now() - *start_).count(),
                          activity == nullptr ? "running" : activity,
                          activity == nullptr ? -1 : budget_.done_.load(),
                          counted_ == Memory::total ? total : gain};
  if (!budget_.interrupted()) {
    if (progress.memory > budget_.max_memory && gain > harmless_gain) {
      budget_.interrupt(Budget::Stop::memory);
    } else if (budget_.timeout > 0 && progress.seconds >= budget_.timeout) {
      budget_.interrupt(Budget::Stop::time);
    }
  }
  observer_(progress);
}

}  // namespace weft
