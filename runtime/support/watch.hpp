#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

#include "runtime/support/budget.hpp"

namespace weft {

/// How a piece of work stands.
struct Progress {
  double seconds;
  /// The name of an `Activity`, or "running".
  const char* activity;
  /// How much of that activity is done, from 0 to 1; negative if that is not known.
  double share;
  /// The bytes that count against the limit.
  std::size_t memory;
};

/// Holds work to a budget's time and total memory. While there is work, a thread of its own looks
/// at the clock and the memory of the process a hundred times a second, and makes the polls throw.
class Watch {
 public:
  /// What counts against the limit: all that the process holds, or what it gains during the work.
  enum class Memory : unsigned char { total, gain };
  /// Called at each look, on the watch's thread. It must not throw.
  using Observer = std::function<void(const Progress&)>;

  Watch(Budget& budget, Memory counted, Observer observer);
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch() { close(); }

  /// Ends its thread, for good.
  void close();

  /// One piece of work. It starts with no interrupt pending, and the observer is called only while
  /// it lives.
  class Shift {
   public:
    explicit Shift(Watch& watch);
    Shift(const Shift&) = delete;
    Shift& operator=(const Shift&) = delete;
    ~Shift();

   private:
    Watch& watch_;
  };

 private:
  using Clock = std::chrono::steady_clock;

  void keep_looking();
  void look();

  Budget& budget_;
  Memory counted_;
  Observer observer_;

  std::mutex mutex_;
  std::condition_variable closed_;
  std::optional<Clock::time_point> start_;
  /// As found by the first look at this piece of work.
  std::optional<std::size_t> first_memory_;
  bool is_looking_ = false;
  bool is_closed_ = false;
  std::thread thread_;
};

}  // namespace weft
