#pragma once

#include <atomic>
#include <cstddef>
#include <string_view>

namespace weft {

/// What a computation may spend, and the way to stop it. Every long loop polls one.
class Budget {
 public:
  /// The most memory that one piece of work may plan to use, in bytes.
  std::size_t max_memory = std::size_t{4} << 30U;
  /// The most threads to work on. No result depends on it.
  unsigned threads = 1;

  /// Makes the next poll throw. Safe from another thread and from a signal handler.
  void interrupt() noexcept { interrupted_.store(true, std::memory_order_relaxed); }
  void clear_interrupt() noexcept { interrupted_.store(false, std::memory_order_relaxed); }
  [[nodiscard]] bool interrupted() const noexcept {
    return interrupted_.load(std::memory_order_relaxed);
  }

  /// Throws Stopped if the work must end. Cheap enough for an inner loop, and safe on any thread.
  void poll() const {
    if (interrupted()) [[unlikely]] {
      stop();
    }
  }

  /// Throws OutOfReach unless `what`, such as "this list", fits in memory at `bytes`.
  void require_memory(double bytes, std::string_view what) const;

 private:
  [[noreturn]] static void stop();

  std::atomic<bool> interrupted_ = false;
};

}  // namespace weft
