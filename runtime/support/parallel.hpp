#pragma once

#include <cstddef>
#include <functional>

namespace weft {

/// Calls `work(index, thread)` for each index below `count`, on up to `threads` threads, which are
/// numbered from 0, this one.
/// Returns when all are done, and then throws the first exception, if there was one.
void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t, unsigned)>& work);

}  // namespace weft
