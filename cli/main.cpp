#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "cli/interrupt.hpp"
#include "cli/options.hpp"
#include "runtime/eval/interpreter.hpp"
#include "runtime/eval/print.hpp"
#include "runtime/support/encoding.hpp"
#include "stdlib/stdlib.hpp"

namespace weft::cli {
namespace {

/// Flushes at once, so that output shows as it is made and a failed write stops the script.
void write(std::FILE* stream, std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stream) != text.size() || std::fflush(stream) != 0) {
    throw Error("cannot write the output: " + std::generic_category().message(errno));
  }
}

void report(const Diagnostic& diagnostic) { std::fputs(diagnostic.render().c_str(), stderr); }

/// The script, unless it is in a file.
std::optional<Source> inline_script(const Options& options) {
  if (options.code) return Source{"<code>", *options.code};
  if (options.script != "-") return std::nullopt;
  const std::string name = "<stdin>";
  return Source{name, decode_text(read_all(stdin, name), name)};
}

void run(const Options& options, Interpreter& interpreter) {
  Host& host = interpreter.host();
  host.files = disk_files();
  host.print = [&options](std::string_view text) { write(options.json ? stderr : stdout, text); };

  std::optional<Source> source = inline_script(options);
  const InterruptScope scope(host.budget);
  const Value value =
      source ? interpreter.evaluate(std::move(*source)) : interpreter.evaluate_file(options.script);
  host.budget.poll();
  if (options.json) {
    write(stdout, to_json(value, host.budget) + '\n');
  } else if (options.code && !value.is_none()) {
    write(stdout, display(value, host.budget) + '\n');
  }
}

Status run(const Options& options) {
  std::optional<Interpreter> interpreter;
  try {
    run(options, interpreter.emplace(standard_library(), options.arguments));
    // Leaves the interpreter standing: freeing a large network takes a good part of building it.
    std::exit(static_cast<int>(Status::success));
  } catch (const ScriptError& error) {
    report(error.diagnostic());
  } catch (const Error& error) {
    report({error.what(), {}, error.hint()});
  } catch (const std::bad_alloc&) {
    report({"there is not enough memory"});
  } catch (const std::exception& error) {
    report({std::string("a fault in Weft itself: ") + error.what()});
  }
  return interpreter && interpreter->host().budget.interrupted() ? Status::interrupted
                                                                 : Status::failure;
}

}  // namespace
}  // namespace weft::cli

int main(int argc, char** argv) {
  // A closed pipe is then an error like a full disk, with a message and status 1.
  std::signal(SIGPIPE, SIG_IGN);
  const auto outcome = weft::cli::read_options(argc, argv);
  const auto* options = get_if<weft::cli::Options>(&outcome);
  return static_cast<int>(options != nullptr ? weft::cli::run(*options) : get<1>(outcome));
}
