#pragma once

#include <cstddef>
#include <functional>

namespace weft {

/// Calls `work` for each index below `count`, on up to `threads` threads, this one among them.
/// Returns when all are done, and then throws the first exception, if there was one.
void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t)>& work);

}  // namespace weft
