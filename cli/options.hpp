#pragma once

#include <boost/variant2/variant.hpp>
#include <optional>
#include <string>
#include <vector>

namespace weft::cli {

enum class Status { success = 0, failure = 1, wrong_usage = 2, interrupted = 130 };

struct Options {
  /// The code of -e. Without it, `script` is a path, or "-" for standard input.
  std::optional<std::string> code;
  std::string script;
  std::vector<std::string> arguments;
  bool json = false;
};

/// Gives a status if nothing is left to do, because it has answered --help or reported a mistake.
boost::variant2::variant<Options, Status> read_options(int argc, const char* const* argv);

}  // namespace weft::cli
