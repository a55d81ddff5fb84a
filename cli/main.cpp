#include <fmt/core.h>

#include <csignal>
#include <cstdio>
#include <filesystem>

#include "cli/options.hpp"
#include "cli/repl/repl.hpp"
#include "cli/report_command.hpp"
#include "cli/session.hpp"
#include "cli/terminal.hpp"
#include "lang/spelling.hpp"
#include "runtime/eval/print.hpp"
#include "runtime/support/encoding.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/json/writer.hpp"
#include "stdlib/topics/standard_library.hpp"

namespace weft::cli {
namespace {

/// What the user may have meant by a word that has failed as a script; empty if that is not known.
std::string other_meaning(const std::string& word) {
  std::error_code ignored;
  if (std::filesystem::exists(word, ignored)) {
    if (!formats::format_of(word)) return "";
    return fmt::format("this was run as a script; for a network, write: weft report {}", word);
  }
  if (word == "help" || word == "version") return "write weft --" + word;
  return suggest_spelling(word, std::vector<std::string>{"report"});
}

Value evaluate_script(const std::string& path, Interpreter& interpreter) {
  try {
    return interpreter.evaluate_file(path);
  } catch (ScriptError& error) {
    if (std::string hint = other_meaning(path); !hint.empty()) {
      error.diagnostic().hint = std::move(hint);
    }
    throw;
  }
}

Value evaluate(const Options& options, Interpreter& interpreter) {
  if (options.code) return interpreter.evaluate({"<code>", *options.code});
  if (options.script != "-") return evaluate_script(*options.script, interpreter);
  const std::string name = "<stdin>";
  return interpreter.evaluate({name, decode_text(read_all(stdin, name), name)});
}

[[noreturn]] void run_script(const Options& options) {
  Session session(standard_library(), options);
  Value value;
  const Status status = session.run([&] {
    value = evaluate(options, session.interpreter());
    session.budget().poll();
    if (options.json) {
      session.write(stdout, to_json(value, session.budget()) + '\n');
    } else if (options.code && !value.is_none()) {
      session.write(stdout, display(value, session.budget()) + '\n');
    }
  });
  session.exit(status);
}

Status run(const Options& options) {
  try {
    if (options.script == "report") return run_report(options);
    if (!options.is_interactive()) run_script(options);
    run_repl(options);
    return Status::success;
  } catch (...) {
    show_current_error();
    return Status::failure;
  }
}

}  // namespace
}  // namespace weft::cli

int main(int argc, char** argv) {
  // A closed pipe, or a file past its limit of size, is then an error like a full disk.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const auto outcome = weft::cli::read_options(argc, argv);
  const auto* options = get_if<weft::cli::Options>(&outcome);
  return static_cast<int>(options != nullptr ? weft::cli::run(*options) : get<1>(outcome));
}
