#include "cli/report/request.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cmath>

#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::cli {
namespace {

constexpr const char* reading_group = "Reading the file";

/// An option that takes a number, which `check` may refuse, or else the name of an attribute.
CLI::Option* add_setting(CLI::App& command, const std::string& name, formats::Setting& setting,
                         void (*check)(const Number&), const std::string& description) {
  const auto read = [check, &setting](const std::string& text) {
    setting.number = formats::read_share(text);
    if (setting.number) return check(*setting.number);
    setting.attribute = text;
  };
  return command.add_option_function<std::string>(name, read, description)->type_name("VALUE");
}

void declare_question(CLI::App& command, Request& request) {
  auto* between =
      command.add_option("--between", request.between, "Ask about two sites, by id or label")
          ->expected(2)
          ->allow_extra_args(false)
          ->option_text("A B");
  const auto add_service = [&](const std::string& name, Service::Kind kind,
                               const char* description) {
    const auto read = [&request, name, kind](const std::string& text) {
      const std::optional<Number> amount = formats::read_number(text);
      if (!amount || *amount <= 0 || !amount->is_finite()) {
        throw Error(name + " takes a finite number above 0");
      }
      request.service = {kind, *amount};
    };
    return command.add_option_function<std::string>(name, read, description)
        ->needs(between)
        ->option_text("AMOUNT");
  };
  add_service("--carrying", Service::Kind::carrying, "Ask that so much can flow from A to B")
      ->excludes(add_service("--within", Service::Kind::within,
                             "Ask for a path from A to B of at most this length"));
  command.add_option("--sources", request.sources, "Ask what each site gets from these")
      ->excludes(between)
      ->option_text("A B ...");
  command.add_option("--demand", request.demand, "Weigh the sites by this, such as customers")
      ->excludes(between)
      ->option_text("ATTRIBUTE");
  command.add_option("--html", request.page, "Also write a page with a map")->type_name("OUT");
  command.add_option("--title", request.title, "The title of the report")->type_name("TEXT");
}

void declare_failures(CLI::App& command, Request& request) {
  command.option_defaults()->group("What fails");
  const auto check_p = [](const Number& x) { Probability::of_working(x); };
  const auto check_q = [](const Number& x) { Probability::of_failing(x); };
  const auto check_rate = [](const Number& x) { require_not_negative(x, "a rate of failures"); };
  auto* p = add_setting(command, "--p", request.load.arcs.p, check_p,
                        "The chance that a link works, such as 0.99 or 99.9%");
  auto* q = add_setting(command, "--q", request.load.arcs.q, check_q, "The chance that it is down")
                ->excludes(p);
  add_setting(command, "--failures-per-year", request.rates.per_year, check_rate,
              "How often a link fails")
      ->excludes(p, q)
      ->option_text("VALUE");
  add_setting(command, "--failures-per-1000-km", request.rates.per_1000_km, check_rate,
              "How often a year, by its length; the two rates add up")
      ->excludes(p, q)
      ->option_text("VALUE");
  add_setting(
      command, "--repair-hours", request.rates.repair_hours,
      [](const Number& x) { require_not_negative(x, "a time to repair"); },
      "How long a link's repair takes");
  auto* node_p =
      add_setting(command, "--node-p", request.node_p, check_p, "The chance that a site works");
  add_setting(command, "--node-q", request.node_q, check_q, "The chance that it is down")
      ->excludes(node_p);
}

void declare_reading(CLI::App& command, formats::LoadOptions& load) {
  using Directions = formats::LoadOptions::Directions;
  command.option_defaults()->group(reading_group);
  command.add_option("--nodes", load.nodes, "A table of the sites")->type_name("FILE");
  command.add_option("--risks", load.risks, "A table of shared risks")->type_name("FILE");
  add_setting(
      command, "--length", load.arcs.length,
      [](const Number& x) { require_not_negative(x, "length"); },
      "A link's length, or great_circle");
  add_setting(
      command, "--capacity", load.arcs.capacity,
      [](const Number& x) { require_not_negative(x, "capacity"); },
      "A link's capacity, for --carrying and the bottleneck");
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
      "Read every link as two-way");
  command
      .add_flag_callback(
          "--merge", [&load] { load.directions = Directions::merged; },
          "The same, but a link that is listed both ways is one")
      ->excludes(undirected);
}

void refuse_reading_options(const CLI::App& command) {
  for (const CLI::Option* option : command.get_options()) {
    if (option->get_group() != reading_group || option->count() == 0) continue;
    throw Error(fmt::format("{} says how to read a file, but this is a script", option->get_name()),
                "give it to load in the script");
  }
}

}  // namespace

bool Request::is_script() const {
  return network || formats::equal_in_any_case(formats::extension_of(file), ".weft");
}

void declare_request(CLI::App& command, Request& request) {
  command
      .add_option("FILE", request.file,
                  "CSV, xlsx, GML, GraphML, JSON, GeoJSON, DOT, MATPOWER or EPANET; or a .weft "
                  "script whose last value is a network")
      ->required()
      ->type_name("");
  declare_question(command, request);
  declare_failures(command, request);
  declare_reading(command, request.load);
  command.footer("A VALUE is a number, or the name of an attribute of the links, or of the sites.");
  command.callback([&] {
    if (request.is_script()) refuse_reading_options(command);
  });
}

void read_request(const std::vector<std::string>& words, Request& request) try {
  CLI::App command;
  command.set_help_flag();
  declare_request(command, request);
  command.remove_option(command.get_option("--html"));
  command.parse(std::vector(words.rbegin(), words.rend()));
} catch (const CLI::ParseError& error) {
  throw Error(error.what(), "'weft report --help' lists the options");
}

}  // namespace weft::cli
