#include "cli/report/subject.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/report/chances.hpp"
#include "cli/report/column.hpp"
#include "cli/report/hints.hpp"
#include "cli/report/sites.hpp"
#include "runtime/eval/print.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/report/names.hpp"
#include "stdlib/report/words.hpp"

namespace weft::cli {
namespace {

/// A gap in the lengths or the capacities should not cost the rest of a report between two sites.
formats::Loaded<Network> read_without_gaps(const Request& request, const Host& host) {
  formats::LoadOptions options = request.load;
  // The rates replace whatever chances the file has, or lacks.
  if (request.rates.has_failures()) options.arcs.p.number = 1;
  auto loaded = formats::read_network(request.file, options, *host.files, host.budget);
  if (request.between.empty()) return loaded;
  const std::size_t count = loaded.warnings.size();
  const auto leave_out = [&](formats::Setting& setting, const std::optional<Error>& gap,
                             const char* what, Service::Kind need) {
    if (!gap || setting.number) return;
    if (request.service && request.service->kind == need) throw Error(*gap);
    setting.number = 1;
    loaded.warnings.push_back(
        {fmt::format("{}; so every {} is taken to be 1", gap->what(), what), gap->hint()});
  };
  const Ref<const Graph> graph = expand(loaded.content, host.budget);
  for (const Network& port : graph->ports) {
    const Gaps* gaps = as<Arc>(*port).traits().gaps.get();
    if (gaps == nullptr) continue;
    if (!request.rates.per_1000_km.is_given()) {
      leave_out(options.arcs.length, gaps->length, "length", Service::Kind::within);
    }
    leave_out(options.arcs.capacity, gaps->capacity, "capacity", Service::Kind::carrying);
  }
  if (loaded.warnings.size() > count) {
    loaded.content = formats::read_network(request.file, options, *host.files, host.budget).content;
  }
  return loaded;
}

report::Subject from_file(const Request& request, const Host& host) {
  const auto [network, warnings] = read_without_gaps(request, host);
  report::Subject subject{request.file, expand(network, host.budget)};
  for (const auto& [text, hint] : warnings) {
    host.warn(text, hint_for_the_command(hint));
    // Whoever gets the page has no use for the folder.
    const std::size_t start = text.starts_with(request.file) ? request.file.rfind('/') + 1 : 0;
    subject.notes.push_back({"reading", 1, report::printable(text.substr(start)) + '.'});
  }
  return subject;
}

report::Subject from_script(const Request& request, Interpreter& interpreter) {
  const Value value = request.network ? request.network : interpreter.evaluate_file(request.file);
  if (value.if_network() == nullptr) {
    throw Error(
        fmt::format("the script's last value must be a network, but it is {}", describe(value)),
        "end the script with a line that names the network");
  }
  report::Subject subject{request.file, expand(value.if_network(), interpreter.host().budget),
                          true};
  const auto& ends = subject.shape().topology.ends;
  if (ends && request.between.empty() && request.sources.empty()) {
    const auto id = [&](NodeIndex node) {
      return report::printable(formats::to_text(subject.shape().nodes.id(node)));
    };
    subject.notes.push_back({"ends", 2,
                             fmt::format("This is about all sites. --between {} {} asks about the "
                                         "network's source and sink alone.",
                                         id(ends->from), id(ends->to))});
  }
  return subject;
}

std::vector<NodeIndex> marked_sources(const NodeTable& nodes) {
  std::vector<NodeIndex> sources;
  const auto name = spelling_of("supplies", nodes.attributes);
  for (NodeIndex node = 0; name && node < nodes.size(); ++node) {
    const AttributeValue* mark = nodes.attributes.find(node, *name);
    if (mark != nullptr &&
        formats::is_one_of(formats::lower_case(formats::to_text(*mark)), "true yes 1")) {
      sources.push_back(node);
    }
  }
  return sources;
}

void choose_sites(const Request& request, report::Subject& subject) {
  const NodeTable& nodes = subject.shape().nodes;
  if (!request.between.empty()) {
    const std::vector<NodeIndex> sites = request.find_sites(nodes, request.between);
    if (sites[0] == sites[1]) throw Error("--between needs two sites, but names one twice");
    subject.between = {sites[0], sites[1]};
    subject.service = request.service;
    return;
  }
  std::vector<NodeIndex>& sources = subject.sources;
  sources =
      request.sources.empty() ? marked_sources(nodes) : request.find_sites(nodes, request.sources);
  std::ranges::sort(sources);
  sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
}

void read_demands(const std::string& attribute, report::Subject& subject) {
  const NodeTable& nodes = subject.shape().nodes;
  const Column column({{}, attribute}, nodes.attributes, "sites");
  report::Demands demands{attribute, {}};
  std::vector<NodeIndex> odd;
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    const std::optional<Number> demand = column.find(node);
    const bool is_sound = demand && *demand >= 0 && demand->is_finite();
    if (!is_sound) odd.push_back(node);
    demands.of_sites.push_back(is_sound ? demand->real() : 0);
  }
  if (std::ranges::all_of(demands.of_sites, &Real::is_zero)) {
    throw Error(fmt::format("no site's {} is above 0", formats::quote(attribute)));
  }
  subject.demands = std::move(demands);
  if (odd.empty()) return;
  subject.notes.push_back(
      {"demand", odd.size(),
       fmt::format("The {} of {} is missing, negative or infinite, and counts as 0: {}.",
                   report::printable(attribute), report::counted(odd.size(), "site"),
                   report::Names(*subject.graph).some_nodes(odd))});
}

void weigh_sites(const Request& request, report::Subject& subject) {
  if (request.demand) return read_demands(*request.demand, subject);
  if (subject.between || !spelling_of("demand", subject.shape().nodes.attributes)) return;
  try {
    read_demands("demand", subject);
  } catch (const Error& error) {
    // Nobody asked for it, so it should not cost the rest of the report.
    subject.notes.push_back(
        {"demand", 1, "The sites are not weighed, as " + report::printable(error.what()) + '.'});
  }
}

}  // namespace

report::Subject read_subject(const Request& request, Interpreter& interpreter) {
  report::Subject subject = request.is_script() ? from_script(request, interpreter)
                                                : from_file(request, interpreter.host());
  subject.title = request.title;
  apply_chances(request, subject, interpreter.host().budget);
  choose_sites(request, subject);
  weigh_sites(request, subject);
  return subject;
}

}  // namespace weft::cli
