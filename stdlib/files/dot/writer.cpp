#include <fmt/core.h>

#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// Graphviz reads entities in a label, and no string of more than 16 kB in one piece.
std::string quoted(std::string_view text, bool is_label = false) {
  constexpr std::size_t longest_piece = 8000;
  std::string out = "\"";
  std::size_t piece = 0;
  for (const char c : text) {
    const bool starts_character = (c & 0xC0) != 0x80;
    if (starts_character && out.size() > piece + longest_piece) {
      out += "\" + \"";
      piece = out.size();
    }
    if (c == '"' || c == '\\') out += '\\';
    out += c;
    if (c == '&' && is_label) out += "amp;";
  }
  return out + '"';
}

/// Graphviz takes an id that starts with % for one of its own, and replaces it.
std::string quoted_id(std::string_view text) {
  return quoted(text).insert(1, text.starts_with('%') ? "\\" : "");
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
    return holds_alternative<std::string>(own) ? quoted_id(to_text(own)) : to_text(own);
  };
  const bool is_directed = contents.is_directed();
  out += fmt::format("{}graph {{\n  graph [creator={}];\n", is_directed ? "di" : "", creator);
  for (const auto& [role, node] : contents.ends()) {
    out += fmt::format("  graph [{}={}];\n", role, id(node));
  }
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    out += "  " + id(node);
    append(out, contents.node(node), true);
  }
  for (EdgeIndex edge = 0; edge < topology.edges.size(); ++edge) {
    const auto [from, to] = topology.edges[edge];
    std::vector<Attribute> attributes = contents.edge(edge);
    if (is_directed && !contents.is_one_way(edge)) {
      attributes.push_back({"dir", std::string("none")});
    }
    out += fmt::format("  {} {} {}", id(from), is_directed ? "->" : "--", id(to));
    append(out, attributes, false);
  }
  out += "}\n";
}

}  // namespace weft::formats
