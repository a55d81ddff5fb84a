#include <fmt/core.h>

#include "stdlib/files/entities.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// Graphviz reads entities in a label, so one that only looks like it has its "&" escaped.
std::string quoted(std::string_view text, bool is_label = false) {
  const bool has_entities = is_label && decode_entities(text) != text;
  std::string out = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') out += '\\';
    out += c;
    if (c == '&' && has_entities) out += "amp;";
  }
  return out + '"';
}

/// DOT has no types. A text that would load as something else stands in angle brackets.
std::string spelled(const AttributeValue& value) {
  const std::string text = to_text(value);
  const bool is_in_disguise = holds_alternative<std::string>(value) &&
                              (text.empty() || !holds_alternative<std::string>(read_untyped(text)));
  return is_in_disguise ? '<' + text + '>' : quoted(text);
}

void append(Text& out, Attributes attributes, bool is_node) {
  std::string_view before = " [";
  for (const auto& [name, value] : attributes) {
    out += fmt::format("{}{}={}", std::exchange(before, ", "), quoted(name),
                       is_node && name == "label" ? quoted(to_text(value), true) : spelled(value));
  }
  out += attributes.empty() ? ";\n" : "];\n";
}

}  // namespace

void write_dot(const Contents& contents, Text& out) {
  contents.forbid_characters([](char32_t c) { return c == 0 || c == '\r'; }, "DOT");
  const Topology& topology = contents.topology();
  const auto id = [&](NodeIndex node) {
    const NodeId own = contents.id(node);
    return holds_alternative<std::string>(own) ? quoted(to_text(own)) : to_text(own);
  };
  out += "graph {\n";
  if (const auto& ends = topology.ends) {
    out += fmt::format("  graph [source={}, sink={}];\n", id(ends->from), id(ends->to));
  }
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    out += "  " + id(node);
    append(out, contents.node(node), true);
  }
  for (EdgeIndex edge = 0; edge < topology.edges.size(); ++edge) {
    out += fmt::format("  {} -- {}", id(topology.edges[edge].from), id(topology.edges[edge].to));
    append(out, contents.edge(edge), false);
  }
  out += "}\n";
}

}  // namespace weft::formats
