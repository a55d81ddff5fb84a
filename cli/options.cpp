#include "cli/options.hpp"

#include <CLI/CLI.hpp>
#include <iostream>

namespace weft::cli {
namespace {

Status wrong_usage(const std::string& message) {
  std::cerr << "error: " << message << "\n  = hint: 'weft --help' shows the usage\n";
  return Status::wrong_usage;
}

bool looks_like_option(const std::string& word) {
  return word.starts_with('-') && word.find_first_of("0123456789.") != 1 && word != "-";
}

}  // namespace

boost::variant2::variant<Options, Status> read_options(int argc, const char* const* argv) {
  Options options;
  CLI::App app("Weft, a small language for networks whose links fail.", "weft");
  app.set_version_flag("--version", "weft " WEFT_VERSION, "Print the version and exit");
  std::string code;
  app.add_option("-e", code, "Run this code, and print its last value")->type_name("CODE");
  app.add_flag("--json", options.json, "Print the last value as JSON; print() goes to stderr");
  app.footer(
      "  weft [OPTIONS] SCRIPT [ARGS...]    runs a script; - reads it from standard input\n"
      "  weft [OPTIONS] -e CODE [ARGS...]   runs the code\n\n"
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
  if (words.empty()) return wrong_usage("give a script, or code with -e");
  options.script = words[0];
  words.erase(words.begin());
  return options;
}

}  // namespace weft::cli
