#include "cli/options.hpp"

#include <unistd.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <iostream>
#include <map>

namespace weft::cli {
namespace {

bool looks_like_option(const std::string& word) {
  return word.starts_with('-') && word.find_first_of("0123456789.") != 1 && word != "-";
}

/// The number that starts the text, which keeps the rest; NaN if there is none.
double take_number(std::string_view& text) {
  double number = NAN;
  const char* rest = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
  text.remove_prefix(static_cast<std::size_t>(rest - text.data()));
  return number;
}

std::optional<unsigned> to_threads(std::string_view text) {
  const double count = take_number(text);
  if (!text.empty() || !(count >= 1 && count <= 1024) || count != std::floor(count)) return {};
  return static_cast<unsigned>(count);
}

std::optional<double> to_seconds(std::string_view text) {
  const double seconds = take_number(text);
  if (!text.empty() || !(seconds > 0)) return {};
  return seconds;
}

std::optional<std::size_t> to_bytes(std::string_view text) {
  double bytes = take_number(text);
  const std::string unit = CLI::detail::to_lower(std::string(text));
  const std::map<std::string, int> powers = {{"", 0}, {"k", 10}, {"m", 20}, {"g", 30}, {"t", 40}};
  const auto power = powers.find(unit.substr(0, 1));
  const std::string ending = unit.empty() ? "" : unit.substr(1);
  if (power == powers.end() || !(ending.empty() || ending == "b" || ending == "ib")) return {};
  bytes = std::ldexp(bytes, power->second);
  if (!(bytes >= 0x1p20 && bytes < 0x1p63)) return {};
  return static_cast<std::size_t>(bytes);
}

template <class Target, class Read>
CLI::Option* add_limit(CLI::App& command, const std::string& name, Target& target, Read read,
                       const std::string& expected) {
  return command.add_option_function<std::string>(name, [=, &target](const std::string& text) {
    const auto value = read(text);
    if (!value) throw CLI::ValidationError(name + " takes " + expected + ", not '" + text + "'");
    target = *value;
  });
}

}  // namespace

Status wrong_usage(const std::string& message, const std::string& hint) {
  std::cerr << "error: " << message << "\n  = hint: " << hint << '\n';
  return Status::wrong_usage;
}

void add_limit_options(CLI::App& command, Limits& limits) {
  add_limit(command, "--threads", limits.threads, to_threads, "a whole number from 1 to 1024")
      ->description("Work on up to N threads (default: every core)")
      ->type_name("N");
  add_limit(command, "--max-memory", limits.max_memory, to_bytes,
            "a size of 1M or more, such as 500M or 8G")
      ->description("Use at most this, such as 8G (default: half of the memory)")
      ->type_name("SIZE");
  add_limit(command, "--timeout", limits.timeout, to_seconds, "a number of seconds above 0")
      ->description("Stop after this time")
      ->type_name("SECONDS");
}

boost::variant2::variant<Options, Status> read_options(int argc, const char* const* argv) {
  Options options;
  CLI::App app("Weft, a small language for networks whose links fail.", "weft");
  app.set_version_flag("--version", "weft " WEFT_VERSION, "Print the version and exit");
  std::string code;
  app.add_option("-e", code, "Run this code, and print its last value")->type_name("CODE");
  app.add_flag("--json", options.json, "Print the last value as JSON; print() goes to stderr");
  add_limit_options(app, options.limits);
  app.footer(
      "  weft [OPTIONS]                     starts the REPL\n"
      "  weft [OPTIONS] SCRIPT [ARGS...]    runs a script; - reads it from standard input\n"
      "  weft [OPTIONS] -e CODE [ARGS...]   runs the code\n"
      "  weft report FILE --p 0.99          reports on a network; it has its own --help\n\n"
      "The script sees ARGS as the list args.");
  // Everything from the first word that is no option belongs to the script, untouched.
  app.prefix_command();
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Status::success;
  } catch (const CLI::ParseError& error) {
    return wrong_usage(error.what());
  }

  std::vector<std::string>& words = options.arguments;
  words = app.remaining();
  if (!words.empty() && words[0] == "--") {
    words.erase(words.begin());
  } else if (!words.empty() && looks_like_option(words[0])) {
    return wrong_usage("there is no option " + words[0]);
  }
  if (app.count("-e") > 0) {
    options.code = code;
    return options;
  }
  if (words.empty()) {
    if (options.json) return wrong_usage("give a script, or code with -e");
    if (isatty(STDIN_FILENO) == 0) options.script = "-";
    return options;
  }
  options.script = words[0];
  words.erase(words.begin());
  return options;
}

}  // namespace weft::cli
