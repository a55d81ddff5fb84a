#pragma once

#include <string>
#include <string_view>

namespace weft {

/// Makes or replaces a file in one step, so that a failure leaves the old file whole. It follows a
/// link, and keeps the old file's permissions. A device or a pipe is simply written to.
/// Throws Error, naming the path.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace weft
