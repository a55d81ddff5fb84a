#include "runtime/support/budget.hpp"

#include <fmt/core.h>

#include "runtime/support/error.hpp"

namespace weft {

void Budget::stop() { throw Stopped("interrupted"); }

void Budget::require_memory(double bytes, std::string_view what) const {
  constexpr double megabyte = 1 << 20U;
  if (bytes > static_cast<double>(max_memory)) {
    throw OutOfReach(fmt::format("{} needs about {:.0f} MB of memory, and the limit is {:.0f} MB",
                                 what, bytes / megabyte,
                                 static_cast<double>(max_memory) / megabyte));
  }
}

}  // namespace weft
