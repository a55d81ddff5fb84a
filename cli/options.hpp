#pragma once

#include <boost/variant2/variant.hpp>
#include <optional>
#include <string>
#include <vector>

namespace CLI {  // NOLINT(readability-identifier-naming): CLI11's own.
class App;
}

namespace weft::cli {

enum class Status { success = 0, failure = 1, wrong_usage = 2, interrupted = 130 };

/// Shows the mistake.
Status wrong_usage(const std::string& message,
                   const std::string& hint = "'weft --help' shows the usage");

/// What is left out follows from the machine.
struct Limits {
  std::optional<unsigned> threads;
  std::optional<std::size_t> max_memory;
  double timeout = 0;
};

/// Adds --threads, --max-memory and --timeout to a command.
void add_limit_options(CLI::App& command, Limits& limits);

struct Options {
  /// The code of -e. Without it, `script` is a path, "-" for standard input, or none for the REPL.
  std::optional<std::string> code;
  std::optional<std::string> script;
  std::vector<std::string> arguments;
  bool json = false;
  Limits limits;

  [[nodiscard]] bool is_interactive() const { return !code && !script; }
};

/// Gives a status if nothing is left to do, because it has answered --help or reported a mistake.
boost::variant2::variant<Options, Status> read_options(int argc, const char* const* argv);

}  // namespace weft::cli
