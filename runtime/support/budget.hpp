#pragma once

#include <atomic>
#include <cstddef>
#include <string_view>

namespace weft {

/// What a computation may spend, and the way to stop it. Every long loop polls one. Time and total
/// memory are measured by a `Watch`, so that a poll need not.
class Budget {
 public:
  /// Why the work must end.
  enum class Stop : unsigned char { none, interrupt, time, memory };

  /// The most memory to use, in bytes.
  std::size_t max_memory = std::size_t{4} << 30U;
  /// The most seconds to work; 0 is no limit.
  double timeout = 0;
  /// How deep the calls of a script may nest.
  std::size_t max_depth = 6'000'000;
  /// The most threads to work on. No result depends on it.
  unsigned threads = 1;

  /// Makes every poll throw, until `clear_interrupt`. Safe from another thread and from a signal
  /// handler.
  void interrupt(Stop reason = Stop::interrupt) noexcept {
    stop_.store(reason, std::memory_order_relaxed);
  }
  void clear_interrupt() noexcept { interrupt(Stop::none); }
  [[nodiscard]] Stop stop_reason() const noexcept { return stop_.load(std::memory_order_relaxed); }
  [[nodiscard]] bool interrupted() const noexcept { return stop_reason() != Stop::none; }

  /// Throws Stopped if the work must end. Cheap enough for an inner loop, and safe on any thread.
  void poll() const {
    if (interrupted()) [[unlikely]] {
      stop();
    }
  }

  /// Throws OutOfReach unless `what`, such as "this list", fits in memory at `bytes`.
  void require_memory(double bytes, std::string_view what) const;

 private:
  friend class Activity;
  friend class Watch;

  [[noreturn]] void stop() const;

  std::atomic<Stop> stop_ = Stop::none;
  mutable std::atomic<const char*> activity_ = nullptr;
  mutable std::atomic<double> done_ = 0;
};

/// While it lives, tells whoever shows progress what is being done. Of several, the outermost
/// shows.
class Activity {
 public:
  /// `name` is a literal, such as "filling tables".
  Activity(const Budget& budget, const char* name);
  Activity(const Activity&) = delete;
  Activity& operator=(const Activity&) = delete;
  ~Activity();

  /// The share that is done, from 0 to 1, if that is known.
  void reach(double share) const;

 private:
  const Budget* budget_ = nullptr;
};

}  // namespace weft
