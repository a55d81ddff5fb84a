#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace weft {
class Interpreter;
}

namespace weft::cli {

struct Completion {
  /// How many bytes of each candidate are already typed.
  std::size_t typed = 0;
  /// In alphabetical order.
  std::vector<std::string> candidates;
};

/// The ways to finish the last word of an input: a command, a path, a field, an argument's name,
/// or one of `names`.
Completion complete(std::string_view input, std::span<const std::string> commands,
                    std::vector<std::string> names, const Interpreter& interpreter);

}  // namespace weft::cli
