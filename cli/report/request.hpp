#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/report/sites.hpp"
#include "runtime/questions/question.hpp"
#include "stdlib/files/options.hpp"

namespace CLI {  // NOLINT(readability-identifier-naming): CLI11's own.
class App;
}

namespace weft::cli {

/// Failure data as planners hold it.
struct Rates {
  [[nodiscard]] bool has_failures() const { return per_year.is_given() || per_1000_km.is_given(); }

  formats::Setting per_year;
  formats::Setting per_1000_km;
  formats::Setting repair_hours;
};

/// The options of `weft report`.
struct Request {
  [[nodiscard]] bool is_script() const;

  std::string file;
  /// From a host that holds it already. It counts as a script's, and `file` is only its name.
  Network network;
  /// Such a host may name sites in a way of its own.
  std::function<decltype(cli::find_sites)> find_sites = cli::find_sites;
  formats::LoadOptions load;
  Rates rates;
  formats::Setting node_p;
  formats::Setting node_q;
  std::vector<std::string> between;
  std::optional<Service> service;
  std::vector<std::string> sources;
  std::optional<std::string> demand;
  std::optional<std::string> title;
  std::optional<std::string> page;
};

/// Parsing then throws Error for a value that does not suit.
void declare_request(CLI::App& command, Request& request);
/// For a host other than the program: the file, and then options. Throws Error for any mistake.
void read_request(const std::vector<std::string>& words, Request& request);

}  // namespace weft::cli
