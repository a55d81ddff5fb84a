#include <csignal>
#include <cstdio>

#include "cli/options.hpp"
#include "cli/repl/repl.hpp"
#include "cli/report.hpp"
#include "cli/session.hpp"
#include "cli/terminal.hpp"
#include "runtime/eval/print.hpp"
#include "runtime/support/encoding.hpp"
#include "stdlib/files/json/writer.hpp"
#include "stdlib/topics/standard_library.hpp"

namespace weft::cli {
namespace {

Value evaluate(const Options& options, Interpreter& interpreter) {
  if (options.code) return interpreter.evaluate({"<code>", *options.code});
  if (options.script != "-") return interpreter.evaluate_file(*options.script);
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
