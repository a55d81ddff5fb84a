#pragma once

#include <string>

namespace weft::cli {

/// The library's hints speak to the author of a script. This names the report's options instead.
std::string hint_for_the_command(std::string hint);

}  // namespace weft::cli
