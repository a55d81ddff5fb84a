#include "cli/report.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <map>

#include "cli/session.hpp"
#include "runtime/support/encoding.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/json/writer.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/report/forms.hpp"

namespace weft::cli {
namespace {

struct Request {
  std::string file;
  std::optional<formats::Format> format;
  formats::LoadOptions load;
  std::vector<std::string> between;
  std::optional<std::string> page;
};

/// An option that takes a number, which `check` may refuse, or else the name of an attribute.
CLI::Option* add_setting(CLI::App& command, const std::string& name, formats::Setting& setting,
                         void (*check)(const Number&)) {
  return command
      .add_option_function<std::string>(name,
                                        [check, &setting](const std::string& text) {
                                          setting.number = formats::read_share(text);
                                          if (setting.number) return check(*setting.number);
                                          setting.attribute = text;
                                        })
      ->type_name("VALUE");
}

void declare_options(CLI::App& command, Request& request, Options& options) {
  auto& [p, q, length, capacity] = request.load.arcs;
  command.add_option("FILE", request.file, "GML, GraphML, JSON, DOT, CSV or an edge list")
      ->required()
      ->type_name("");
  auto* working = add_setting(command, "--p", p, [](const Number& x) {
                    Probability::of_working(x);
                  })->description("The chance that a link works, such as 0.99 or 99.9%");
  add_setting(command, "--q", q, [](const Number& x) { Probability::of_failing(x); })
      ->description("The chance that it is down")
      ->excludes(working);
  command.add_option("--between", request.between, "Ask about two sites, by id or label")
      ->expected(2)
      ->allow_extra_args(false)
      ->option_text("A B");
  command.add_option("--html", request.page, "Also write a page with a map")->type_name("OUT");
  command.add_flag("--json", options.json, "Print the report as JSON");
  add_setting(command, "--length", length, [](const Number& x) {
    require_not_negative(x, "length");
  })->description("A link's length, for the shortest path");
  add_setting(command, "--capacity", capacity, [](const Number& x) {
    require_not_negative(x, "capacity");
  })->description("A link's capacity, for the bottleneck");
  std::map<std::string, formats::Format> known;
  for (const formats::Format& format : formats::all_formats()) known[format.name] = format;
  command
      .add_option_function<std::string>(
          "--format",
          [known, &request](const std::string& name) { request.format = known.at(name); },
          "The file's format, if its name does not tell")
      ->check(CLI::IsMember(known))
      ->option_text("NAME");
  command.add_flag("--undirected", request.load.undirected, "Read a directed graph as undirected");
  add_limit_options(command, options.limits);
  command.footer("A VALUE is a number, or the name of an attribute of the file's links.");
}

/// The library's hints speak to the author of a script.
std::string hint_for_the_command(const std::string& hint) {
  for (const auto& [sign, advice] :
       {std::pair("undirected: true", "--undirected reads each edge as an undirected link"),
        {"format:", "--format names the format"},
        {"nodes(g)", "give a site's id, or its label as the file spells it"},
        {"replace(load(", "fill it in, or give all links one number with the option of that name"},
        {R"(p: "p")", "say which to use, with --p p or --q q"}}) {
    if (hint.find(sign) != std::string::npos) return advice;
  }
  return hint;
}

void require_probabilities(const Graph& graph, const std::string& file) {
  if (graph.ports.empty() || as<Arc>(*graph.ports.front()).probability().is_known()) return;
  throw Error(fmt::format("\"{}\" does not say how often its links work", file),
              "add --p 0.99 for all links, or --p NAME for an attribute that holds it");
}

report::Findings examine(const Request& request, const Host& host) try {
  const std::string& file = request.file;
  const Network network =
      formats::read_network(decode_text(host.files->read(file), file), file,
                            request.format ? &*request.format : nullptr, request.load, host.budget);
  const Ref<const Graph> graph = expand(network, host.budget);
  require_probabilities(*graph, file);
  const auto site = [&](const std::string& name) {
    // On a command line, a label such as "7" looks like an id.
    const NodeId id = formats::read_id(name);
    const NodeTable& nodes = graph->shape->nodes;
    const bool is_label = !nodes.find(id) && !nodes.labelled(name).empty();
    return static_cast<NodeIndex>(NodeFinder(network, host.budget).find(is_label ? name : id));
  };
  std::optional<Edge> between;
  if (!request.between.empty()) between = Edge{site(request.between[0]), site(request.between[1])};
  if (between && between->is_loop()) throw Error("--between needs two sites, but names one twice");
  return report::examine(file, graph, between, request.page.has_value(), host.budget);
} catch (const Stopped&) {
  throw;
} catch (const Error& error) {
  throw Error(error.what(), hint_for_the_command(error.hint()));
}

void answer(const Request& request, bool as_json, Session& session) {
  const Host& host = session.interpreter().host();
  if (request.page && host.files->identify(*request.page) == host.files->identify(request.file)) {
    throw Error("the page would replace the network's own file", "give --html another name");
  }
  const report::Findings findings = examine(request, host);
  if (request.page) host.files->write(*request.page, report::as_page(findings, host));
  session.write(stdout, as_json ? to_json(report::as_record(findings), host.budget) + '\n'
                                : report::as_text(findings));
}

}  // namespace

Status run_report(Options options) {
  Request request;
  CLI::App command("How likely a network is to come apart, and where it is weak.", "weft report");
  declare_options(command, request, options);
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
  const Library no_functions;
  Session session(no_functions, options);
  return session.run([&] { answer(request, options.json, session); });
}

}  // namespace weft::cli
