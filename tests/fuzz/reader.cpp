// Any bytes, as a file of the format that --format=NAME names, must load or give an Error. What
// loads must then be refused by each writer, or come back from it unchanged.
#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "runtime/network/lifetime.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/encoding.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// Its extension picks the reader.
std::string input_name;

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
  const auto& [nodes, topology, edge_attributes] = *graph.shape;
  std::string text;
  if (topology.ends) text += fmt::format("ends {} {}\n", topology.ends->from, topology.ends->to);
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    text += "node " + describe(nodes.id(node));
    for (const std::string& label : nodes.labels(node)) text += fmt::format(" label <{}>", label);
    append(text, nodes.attributes, node);
  }
  for (std::size_t edge = 0; edge < topology.edges.size(); ++edge) {
    const Arc& arc = as<Arc>(*graph.ports[edge]);
    text +=
        fmt::format("arc {} {} {}:{} {} {}", topology.edges[edge].from, topology.edges[edge].to,
                    static_cast<int>(arc.probability().given), to_string(arc.probability().value),
                    to_string(arc.length()), to_string(arc.capacity()));
    if (const Lifetime* lifetime = lifetime_of(arc)) {
      for (const auto& [name, value] : lifetime->parameters()) text += name + to_string(value);
    }
    append(text, edge_attributes, edge);
  }
  return text;
}

Network load(std::string bytes, const std::string& name, std::size_t max_memory) {
  Budget budget;
  budget.max_memory = max_memory;
  return read_network(decode_text(std::move(bytes), name), name, nullptr,
                      {.arcs = {}, .undirected = true}, budget);
}

void check_round_trip(const Network& network, const std::string& name) {
  std::string text;
  try {
    text = write_network(network, format_of(name).value(), Budget());
  } catch (const Error&) {
    return;
  }
  std::string outcome;
  try {
    outcome = summary(load(text, name, SIZE_MAX));
  } catch (const Error& error) {
    outcome = error.what();
  }
  if (outcome == summary(network)) return;
  fmt::print(stderr, "{}was saved as\n{}which gave\n{}\n", summary(network), text, outcome);
  std::abort();
}

void check(std::string bytes) {
  constexpr std::size_t max_memory = 200'000;
  Network network;
  try {
    network = load(std::move(bytes), input_name, max_memory);
  } catch (const Error&) {
    return;
  }
  for (const Format& format : all_formats()) check_round_trip(network, "saved." + format.name);
}

}  // namespace
}  // namespace weft::formats

// NOLINTBEGIN(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  constexpr std::string_view option = "--format=";
  for (const std::string_view word : std::span(*arguments, *count)) {
    if (word.starts_with(option)) {
      weft::formats::input_name = fmt::format("input.{}", word.substr(option.size()));
    }
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  weft::formats::check({data, data + size});
  return 0;
}
// NOLINTEND(readability-identifier-naming)
