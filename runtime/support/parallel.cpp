#include "runtime/support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace weft {

void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t, unsigned)>& work) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto take_work = [&](unsigned thread) {
    try {
      for (std::size_t index = next++; index < count && !failed; index = next++) {
        work(index, thread);
      }
    } catch (...) {
      if (!failed.exchange(true)) {
        failure = std::current_exception();
      }
    }
  };
  {
    std::vector<std::jthread> others;
    for (unsigned started = 1; started < std::min<std::size_t>(threads, count); ++started) {
      try {
        others.emplace_back(take_work, started);
      } catch (const std::system_error&) {
        break;  // The threads that did start will do the work.
      }
    }
    take_work(0);
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace weft
