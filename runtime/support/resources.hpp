#pragma once

#include <cstddef>
#include <string>

namespace weft {

/// What this process may use of the machine, within the limits of its container.
struct Resources {
  std::size_t memory;
  unsigned cores;
};

/// `root` is the folder that holds proc/ and sys/.
Resources available_resources(const std::string& root = "");

/// The default of `Budget::max_memory`. The other half is for other programs, and for what a
/// computation takes between two polls.
inline std::size_t default_max_memory(const Resources& resources) { return resources.memory / 2; }

/// The bytes of memory that this process holds now; 0 where the system does not tell.
std::size_t resident_memory();

}  // namespace weft
