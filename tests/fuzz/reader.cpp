// Any bytes, as a file of the format that --format=NAME names, must load or give an Error. What
// loads must then be refused by each writer, or come back from it unchanged. What follows a
// form feed is a table of sites, or of risks.
#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <map>

#include "runtime/eval/network_records.hpp"
#include "runtime/number/text.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/model_text.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/files/xlsx/zip.hpp"

namespace weft::formats {
namespace {

Format fuzzed;

class MemoryFiles : public Files {
 public:
  [[nodiscard]] std::string read(const std::string& path) const override {
    return contents.at(path);
  }

  std::map<std::string, std::string> contents;
};

std::string name_for(const Format& format) {
  return "input" + std::string(format.extensions.substr(0, format.extensions.find(' ')));
}

/// Random changes never pass the checks of a zip archive, so any other input is put in one: as its
/// sheets, its strings and its styles, with form feeds between them.
std::string as_workbook(std::string_view bytes) {
  if (bytes.starts_with("PK")) return std::string(bytes);
  std::vector<std::pair<const char*, std::string>> parts{
      {"xl/workbook.xml",
       R"(<workbook><sheets><sheet name="a" r:id="a"/><sheet name="b" r:id="b"/></sheets></workbook>)"},
      {"xl/_rels/workbook.xml.rels",
       R"(<x><x Id="a" Type="worksheet" Target="a"/><x Id="b" Type="worksheet" Target="b"/>)"
       R"(<x Id="c" Type="sharedStrings" Target="c"/><x Id="d" Type="styles" Target="d"/></x>)"}};
  for (const char* path : {"xl/a", "xl/b", "xl/c", "xl/d"}) {
    const std::string_view part = bytes.substr(0, bytes.find('\f'));
    bytes.remove_prefix(std::min(part.size() + 1, bytes.size()));
    parts.emplace_back(path, part.empty() ? "<x/>" : part);
  }
  return xlsx::zip(parts, Budget());
}

/// In any order. The name of one that was set aside, and the type of a value, may change.
void append(std::string& text, const AttributeTable& table, std::size_t row) {
  std::vector<std::string> values;
  for (const auto& [key, value] : table.row(row)) {
    const bool* flag = get_if<bool>(&value);
    values.push_back(flag != nullptr ? to_string(Number(static_cast<int>(*flag))) : to_text(value));
  }
  std::ranges::sort(values);
  for (const std::string& value : values) text += fmt::format(" <{}>", value);
  text += '\n';
}

std::string summary(const Network& network) {
  const auto& graph = as<Graph>(*network);
  const auto& [nodes, topology, edge_attributes, more_ends] = *graph.shape;
  std::string text;
  if (topology.ends) text += fmt::format("ends {} {}\n", topology.ends->from, topology.ends->to);
  for (const Position end : more_ends) text += fmt::format("end {}\n", end);
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    text += "node " + describe(nodes.id(node));
    for (const std::string& label : nodes.labels(node)) text += fmt::format(" label <{}>", label);
    append(text, nodes.attributes, node);
  }
  for (std::size_t edge = 0; edge < topology.edges.size(); ++edge) {
    text += fmt::format("arc {} {}", topology.edges[edge].from, topology.edges[edge].to);
    const Arc& arc = as<Arc>(*graph.ports[edge]);
    text += fmt::format(" {} {}", arc.traits().is_one_way, model_text(arc, Budget()));
    for (const auto& [name, value] : stdlib::arc_fields(arc)) {
      text += fmt::format(" {} {}", name, to_string(value));
    }
    append(text, edge_attributes, edge);
  }
  for (const auto& [node, risk] : graph.node_risks) {
    text += fmt::format("node {} under {}\n", node, model_text({&risk, 1}));
  }
  return text;
}

void check_round_trip(const Network& network, const Format& format) {
  MemoryFiles files;
  const std::string name = name_for(format);
  try {
    files.contents[name] = write_network(network, format, Budget());
  } catch (const Error&) {
    return;
  }
  std::string outcome;
  try {
    const auto [loaded, warnings] = read_network(name, {}, files, Budget());
    outcome = warnings.empty() ? summary(loaded) : warnings[0].text;
  } catch (const Error& error) {
    outcome = error.what();
  }
  if (outcome == summary(network)) return;
  fmt::print(stderr, "{}was saved as\n{}which gave\n{}\n", summary(network), files.contents[name],
             outcome);
  std::abort();
}

void check(const std::string& bytes) {
  Budget budget;
  budget.max_memory = 400'000;
  const std::string name = name_for(fuzzed);
  const std::size_t feed = fuzzed.is_binary ? bytes.npos : bytes.find('\f');
  MemoryFiles files;
  files.contents[name] = fuzzed.is_binary ? as_workbook(bytes) : bytes.substr(0, feed);
  // The size picks the options.
  LoadOptions options{.directions = bytes.size() % 2 == 0   ? LoadOptions::Directions::as_given
                                    : bytes.size() % 4 == 1 ? LoadOptions::Directions::undirected
                                                            : LoadOptions::Directions::merged};
  if (bytes.size() % 3 == 0 && fuzzed.name == "geojson") options.snap = 1000;
  if (bytes.size() % 7 == 0) options.arcs.length.attribute = "great_circle";
  if (feed != bytes.npos) {
    (bytes.size() % 5 == 0 ? options.risks : options.nodes) = "table.csv";
    files.contents["table.csv"] = bytes.substr(feed + 1);
  }
  try {
    read_table(name, {}, files, budget);
  } catch (const Error&) {
    // It may still be a network.
  }
  Network network;
  try {
    network = read_network(name, options, files, budget).content;
  } catch (const Error&) {
    return;
  }
  for (const Format& format : all_formats()) {
    if (format.write != nullptr) check_round_trip(network, format);
  }
}

}  // namespace
}  // namespace weft::formats

// NOLINTBEGIN(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  constexpr std::string_view option = "--format=";
  for (const std::string_view word : std::span(*arguments, *count)) {
    if (word.starts_with(option)) {
      const auto all = weft::formats::all_formats();
      const auto found =
          std::ranges::find(all, word.substr(option.size()), &weft::formats::Format::name);
      weft::formats::fuzzed = all.at(found - all.begin());
    }
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  weft::formats::check({data, data + size});
  return 0;
}
// NOLINTEND(readability-identifier-naming)
