#include <fmt/core.h>

#include <algorithm>

#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// GML is ASCII, and has entities for the rest.
std::string quoted(std::string_view text) {
  std::string out = "\"";
  while (!text.empty()) {
    const unsigned code = take_character(text);
    if (code == '"' || code == '&') {
      out += code == '"' ? "&quot;" : "&amp;";
    } else if (code < ' ' || code > '~') {
      out += fmt::format("&#{};", code);
    } else {
      out += static_cast<char>(code);
    }
  }
  return out + '"';
}

std::string spelled(const AttributeValue& value) {
  if (const auto* flag = get_if<bool>(&value)) return *flag ? "1" : "0";
  std::string text = to_text(value);
  const auto* number = get_if<Number>(&value);
  if (number == nullptr || !is_portable(*number)) return quoted(text);
  if (!number->is_finite()) return *number > 0 ? "+INF" : "-INF";
  // A real must have a point.
  if (!number->is_integer() && text.find('.') == std::string::npos) {
    text.insert(text.find('e'), ".0");
  }
  return text;
}

void check_keys(const std::vector<std::string_view>& names) {
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto is_fine = [&](char c) { return is_letter(c) || (c >= '0' && c <= '9') || c == '_'; };
  for (const std::string_view name : names) {
    if (name.empty() || !is_letter(name[0]) || !std::ranges::all_of(name, is_fine) ||
        name == "weftId" || name == "weftUnlabelled") {
      throw Error(fmt::format("GML cannot hold an attribute called {}", quote(name)),
                  "save as .graphml or .json");
    }
  }
}

void append(Text& out, Attributes attributes) {
  for (const auto& [name, value] : attributes) {
    out += fmt::format("    {} {}\n", name, spelled(value));
  }
  out += "  ]\n";
}

/// GML's ids are integers of 32 bits.
bool can_keep_ids(const Contents& contents) {
  for (NodeIndex node = 0; node < contents.topology().node_count; ++node) {
    const NodeId id = contents.id(node);
    const auto* number = get_if<std::int64_t>(&id);
    if (number == nullptr || !std::in_range<std::int32_t>(*number)) return false;
  }
  return true;
}

}  // namespace

void write_gml(const Contents& contents, Text& out) {
  check_keys(contents.node_names());
  check_keys(contents.edge_names());
  contents.forbid_characters([](char32_t c) { return c == 0; }, "GML");
  const Topology& topology = contents.topology();
  const bool keeps_ids = can_keep_ids(contents);
  const auto id_text = [&](NodeIndex node) { return to_text(contents.id(node)); };
  const auto number = [&](NodeIndex node) {
    return keeps_ids ? id_text(node) : std::to_string(node);
  };

  out += fmt::format("Creator \"{}\"\ngraph [\n  directed {:d}\n  multigraph 1\n", creator,
                     contents.is_directed());
  for (const auto& [role, node] : contents.ends()) {
    out += fmt::format("  {} {}\n", role, keeps_ids ? id_text(node) : quoted(id_text(node)));
  }
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    out += fmt::format("  node [\n    id {}\n", number(node));
    if (!keeps_ids) out += fmt::format("    weftId {}\n", quoted(id_text(node)));
    const std::vector<Attribute> attributes = contents.node(node);
    if (attributes.empty() || attributes[0].name != "label") {
      out += fmt::format("    label {}\n    weftUnlabelled 1\n", quoted(id_text(node)));
    }
    append(out, attributes);
  }
  contents.for_each_edge([&](Edge edge, Attributes attributes) {
    out +=
        fmt::format("  edge [\n    source {}\n    target {}\n", number(edge.from), number(edge.to));
    append(out, attributes);
  });
  out += "]\n";
}

}  // namespace weft::formats
