#include <fmt/core.h>

#include "runtime/eval/writer.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/files/writers.hpp"

namespace weft::formats {
namespace {

std::string spelled(const AttributeValue& value) {
  const auto* number = get_if<Number>(&value);
  const bool is_bare = number != nullptr ? is_portable(*number) && number->is_finite()
                                         : holds_alternative<bool>(value);
  return is_bare ? to_text(value) : weft::quote(to_text(value));
}

void append(Text& out, Attributes attributes) {
  for (const auto& [name, value] : attributes) {
    out += fmt::format(", {}: {}", weft::quote(name), spelled(value));
  }
  out += "}";
}

}  // namespace

void write_json(const Contents& contents, Text& out) {
  contents.forbid_edge_names({"source", "target"}, "node-link JSON");
  const Topology& topology = contents.topology();
  const auto id = [&](NodeIndex node) {
    const NodeId own = contents.id(node);
    return holds_alternative<std::string>(own) ? weft::quote(to_text(own)) : to_text(own);
  };
  out += "{\n  \"directed\": false,\n  \"multigraph\": true,\n  \"graph\": {";
  if (const auto& ends = topology.ends) {
    out += fmt::format(R"("source": {}, "sink": {})", id(ends->from), id(ends->to));
  }
  out += "},\n  \"nodes\": [";
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    out += fmt::format("{}\n    {{\"id\": {}", node == 0 ? "" : ",", id(node));
    append(out, contents.node(node));
  }
  out += "\n  ],\n  \"links\": [";
  for (EdgeIndex edge = 0; edge < topology.edges.size(); ++edge) {
    const auto [from, to] = topology.edges[edge];
    out += fmt::format("{}\n    {{\"source\": {}, \"target\": {}", edge == 0 ? "" : ",", id(from),
                       id(to));
    append(out, contents.edge(edge));
  }
  out += "\n  ]\n}\n";
}

}  // namespace weft::formats
