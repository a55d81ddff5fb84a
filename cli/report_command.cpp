#include "cli/report_command.hpp"

#include <CLI/CLI.hpp>

#include "cli/report/hints.hpp"
#include "cli/report/subject.hpp"
#include "cli/session.hpp"
#include "stdlib/files/json/writer.hpp"
#include "stdlib/report/forms.hpp"
#include "stdlib/topics/standard_library.hpp"

namespace weft::cli {
namespace {

report::Findings examine(const Request& request, Interpreter& interpreter) try {
  return report::examine(read_subject(request, interpreter), request.page.has_value(),
                         interpreter.host().budget);
} catch (const Stopped&) {
  throw;
} catch (const Error& error) {
  if (request.is_script()) throw;
  throw Error(error.what(), hint_for_the_command(error.hint()));
}

void answer(const Request& request, bool as_json, Session& session) {
  Host& host = session.interpreter().host();
  for (const auto& file : {std::optional(request.file), request.load.nodes, request.load.risks}) {
    if (request.page && file &&
        host.files->identify(*request.page) == host.files->identify(*file)) {
      throw Error("the page would replace the network's own file", "give --html another name");
    }
  }
  // Standard output holds the report alone.
  host.print = [&](std::string_view text) { session.write(stderr, text); };
  const report::Findings findings = examine(request, session.interpreter());
  if (request.page) host.files->write(*request.page, report::as_page(findings, host));
  session.write(stdout, as_json ? to_json(report::as_record(findings), host.budget) + '\n'
                                : report::as_text(findings));
}

}  // namespace

Status run_report(Options options) {
  Request request;
  CLI::App command("How long a network's sites are cut off, why, and what to build.",
                   "weft report");
  command.add_flag("--json", options.json, "Print the report as JSON");
  add_limit_options(command, options.limits);
  declare_request(command, request);
  try {
    command.parse(std::vector(options.arguments.rbegin(), options.arguments.rend()));
  } catch (const CLI::Success& wish) {
    command.exit(wish);
    return Status::success;
  } catch (const CLI::ParseError& error) {
    return wrong_usage(error.what(), "'weft report --help' shows the usage");
  } catch (const Error& error) {
    return wrong_usage(
        error.what(), error.hint().empty() ? "'weft report --help' shows the usage" : error.hint());
  }
  options.arguments.clear();
  const Library library = request.is_script() ? standard_library() : Library();
  Session session(library, options);
  return session.run([&] { answer(request, options.json, session); });
}

}  // namespace weft::cli
