#include "cli/report.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cmath>

#include "cli/session.hpp"
#include "cli/sites.hpp"
#include "stdlib/files/columns.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/json/writer.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/report/forms.hpp"
#include "stdlib/report/words.hpp"

namespace weft::cli {
namespace {

struct Request {
  std::string file;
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

/// Those that say how to read the file.
void declare_reading(CLI::App& command, formats::LoadOptions& load) {
  using Directions = formats::LoadOptions::Directions;
  command.add_option("--nodes", load.nodes, "A table of the sites")->type_name("FILE");
  command
      .add_option_function<std::vector<std::string>>(
          "--ends",
          [&load](const std::vector<std::string>& names) {
            load.ends = {names[0], names[1]};
          },
          "The two columns that hold a link's ends")
      ->expected(2)
      ->allow_extra_args(false)
      ->option_text("A B");
  command.add_option("--header", load.header, "Whether a table starts with a header")
      ->expected(0, 1)
      ->default_str("true")
      ->option_text("true|false");
  command.add_option("--sheet", load.sheet, "The sheet of a workbook that holds the links")
      ->type_name("NAME");
  command
      .add_option_function<double>(
          "--snap",
          [&load](double distance) {
            if (!(distance >= 0 && std::isfinite(distance))) {
              throw Error("--snap takes a distance of 0 or more");
            }
            load.snap = distance;
          },
          "In GeoJSON, join line ends that lie within so many metres")
      ->type_name("DISTANCE");
  command.add_option("--encoding", load.encoding, "The file's encoding, such as windows-1250")
      ->type_name("NAME");
  command.add_option("--format", load.format, "The file's format, if its name does not tell")
      ->check(CLI::IsMember(formats::format_names()))
      ->option_text("NAME");
  auto* undirected = command.add_flag_callback(
      "--undirected", [&load] { load.directions = Directions::undirected; },
      "Read a directed graph as undirected");
  command
      .add_flag_callback(
          "--merge", [&load] { load.directions = Directions::merged; },
          "The same, but a link that is listed both ways is one")
      ->excludes(undirected);
}

void declare_options(CLI::App& command, Request& request, Options& options) {
  auto& [p, q, length, capacity] = request.load.arcs;
  command
      .add_option("FILE", request.file,
                  "CSV, xlsx, GML, GraphML, JSON, GeoJSON, DOT, MATPOWER or EPANET")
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
  })->description("A link's length, or great_circle, for the shortest path");
  add_setting(command, "--capacity", capacity, [](const Number& x) {
    require_not_negative(x, "capacity");
  })->description("A link's capacity, for the bottleneck");
  declare_reading(command, request.load);
  add_limit_options(command, options.limits);
  command.footer("A VALUE is a number, or the name of an attribute of the file's links.");
}

/// The library's hints speak to the author of a script.
std::string hint_for_the_command(std::string hint) {
  if (hint.find("replace(load(") != std::string::npos) {
    return "fill it in, or give all links one number with the option of that name";
  }
  for (const auto& [argument, option] :
       {std::pair<std::string, std::string>("undirected: true", "--undirected"),
        {R"(undirected: "merge")", "--merge"},
        {"ends: [", "--ends "},
        {"\", \"", "\" \""},
        {"\"]", "\""}}) {
    if (argument[0] == '"' && hint.find("--ends") == std::string::npos) break;
    for (std::size_t at = 0; (at = hint.find(argument, at)) != std::string::npos;) {
      hint.replace(at, argument.size(), option);
    }
  }
  for (const std::string name :
       {"p", "q", "format", "nodes", "header", "sheet", "snap", "encoding"}) {
    for (std::size_t at = 0; (at = hint.find(name + ':', at)) != std::string::npos; ++at) {
      if (at == 0 || hint[at - 1] == ' ') hint.replace(at, name.size() + 1, "--" + name);
    }
  }
  return hint;
}

void require_probabilities(const Graph& graph, const std::string& file) {
  const auto has_one = [](const Network& arc) { return as<Arc>(*arc).probability().is_known(); };
  if (std::ranges::all_of(graph.ports, has_one)) return;
  const std::string advice =
      formats::advice_on_probabilities(graph.shape->edge_attributes.names(), true);
  throw Error(fmt::format("\"{}\" does not say how often its links work", file),
              !advice.empty()
                  ? advice + "; or add --p 0.99 for all links"
                  : "add --p 0.99 for all links, or --p NAME for an attribute that holds it");
}

/// A gap in the lengths or the capacities should not cost the rest of a report between two sites.
formats::Loaded<Network> read_without_gaps(const Request& request, const Host& host) {
  formats::LoadOptions options = request.load;
  auto loaded = formats::read_network(request.file, options, *host.files, host.budget);
  const std::size_t count = loaded.warnings.size();
  const auto leave_out = [&](formats::Setting& setting, const std::optional<Error>& gap,
                             const char* what) {
    if (!gap || setting.number) return;
    setting.number = 1;
    loaded.warnings.push_back(
        {fmt::format("{}; so every {} is taken to be 1", gap->what(), what), gap->hint()});
  };
  for (const Network& port : as<Graph>(*loaded.content).ports) {
    const Gaps* gaps = as<Arc>(*port).traits().gaps.get();
    if (gaps == nullptr || request.between.empty()) continue;
    leave_out(options.arcs.length, gaps->length, "length");
    leave_out(options.arcs.capacity, gaps->capacity, "capacity");
  }
  if (loaded.warnings.size() > count) {
    loaded.content = formats::read_network(request.file, options, *host.files, host.budget).content;
  }
  return loaded;
}

report::Findings examine(const Request& request, const Host& host) try {
  const std::string& file = request.file;
  const auto [network, warnings] = read_without_gaps(request, host);
  const Ref<const Graph> graph = expand(network, host.budget);
  require_probabilities(*graph, file);
  std::vector<report::Oddity> notes;
  for (const auto& [text, hint] : warnings) {
    host.warn(text, hint_for_the_command(hint));
    notes.push_back({"reading", 1, report::printable(text) + '.'});
  }
  const std::vector<NodeIndex> sites = find_sites(graph->shape->nodes, request.between);
  const auto between = sites.empty() ? std::nullopt : std::optional(Edge{sites[0], sites[1]});
  if (between && between->is_loop()) throw Error("--between needs two sites, but names one twice");
  report::Findings findings =
      report::examine(file, graph, between, request.page.has_value(), host.budget);
  findings.oddities.insert(findings.oddities.begin(), notes.begin(), notes.end());
  return findings;
} catch (const Stopped&) {
  throw;
} catch (const Error& error) {
  throw Error(error.what(), hint_for_the_command(error.hint()));
}

void answer(const Request& request, bool as_json, Session& session) {
  const Host& host = session.interpreter().host();
  for (const std::string& file : {request.file, request.load.nodes.value_or(request.file)}) {
    if (request.page && host.files->identify(*request.page) == host.files->identify(file)) {
      throw Error("the page would replace the network's own file", "give --html another name");
    }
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
