#include <fmt/core.h>

#include <algorithm>

#include "stdlib/files/csv/layout.hpp"
#include "stdlib/files/csv/rows.hpp"
#include "stdlib/files/csv/table.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

std::string id_cell(const NodeId& id) {
  const auto* text = get_if<std::string>(&id);
  return text != nullptr ? csv_cell(*text, text->empty()) : to_text(id);
}

/// A text that would load as a number, or as no value, is marked too.
std::string value_cell(const AttributeValue& value, bool is_label) {
  const auto* text = get_if<std::string>(&value);
  if (text == nullptr) return to_text(value);
  const bool is_in_disguise = !is_label && (!holds_alternative<std::string>(read_untyped(*text)) ||
                                            !csv::with_decimal_point(*text).empty());
  return csv_cell(*text, text->empty() || (is_in_disguise && csv::is_marked_as_text('\'' + *text)));
}

void check_names(const std::vector<std::string_view>& names) {
  if (std::ranges::count(names, "") > 0) {
    throw Error("CSV cannot hold an attribute without a name", "save as .json");
  }
  if (names.size() + 2 > csv::max_columns) {
    throw Error("CSV cannot hold so many attributes", "save as .json");
  }
}

void append_names(Text& out, const std::vector<std::string_view>& names) {
  for (const std::string_view name : names) out += ',' + csv_cell(name);
  out += "\n";
}

void append_values(Text& out, const std::vector<std::string_view>& names, Attributes attributes,
                   bool is_node) {
  for (const std::string_view name : names) {
    out += ",";
    if (const Attribute* found = find_attribute(attributes, name)) {
      out += value_cell(found->value, is_node && name == "label");
    }
  }
  out += "\n";
}

/// Whether the arcs alone give every node, in order, with nothing that `load` would take for a
/// mistake in a file of unknown origin.
bool arcs_give_nodes(const Contents& contents) {
  const auto is_suspect = [](const std::string& id) {
    return equal_in_any_case(id, "from") || id.ends_with(".0") ||
           csv::starts_with_failed_formula(id);
  };
  const auto is_type = [](std::string_view name) { return equal_in_any_case(name, "type"); };
  NodeIndex count = 0;
  for (const auto [from, to] : contents.topology().edges) {
    for (const NodeIndex node : {from, to}) {
      if (node < count) continue;
      if (node > count++ || is_suspect(to_text(contents.id(node)))) return false;
    }
  }
  return count == contents.topology().node_count && contents.node_names().empty() &&
         std::ranges::none_of(contents.edge_names(), is_type);
}

}  // namespace

std::string csv_cell(std::string_view text, bool needs_mark) {
  needs_mark = needs_mark || csv::is_formula(text) || csv::is_marked_as_text(text);
  std::string cell = (needs_mark ? "'" : "") + std::string(text);
  if (cell.find_first_of(",;|\t\"\n\r#%") == std::string::npos && trim(cell) == cell) return cell;
  std::string out = "\"";
  for (const char c : cell) out.append(c == '"' ? 2 : 1, c);
  return out + '"';
}

void write_csv(const Contents& contents, Text& out) {
  contents.forbid_characters([](char32_t c) { return c == 0 || c == '\r'; }, "CSV");
  check_names(contents.node_names());
  check_names(contents.edge_names());
  const Topology& topology = contents.topology();
  const auto pair = [&](Edge edge) {
    return id_cell(contents.id(edge.from)) + ',' + id_cell(contents.id(edge.to));
  };
  out += "from,to";
  append_names(out, contents.edge_names());
  for (EdgeIndex edge = 0; edge < topology.edges.size(); ++edge) {
    out += pair(topology.edges[edge]);
    append_values(out, contents.edge_names(), contents.edge(edge), false);
  }
  if (!arcs_give_nodes(contents)) {
    out += fmt::format("{},id", csv::node_header_mark);
    append_names(out, contents.node_names());
    for (NodeIndex node = 0; node < topology.node_count; ++node) {
      out += fmt::format("{},{}", csv::node_mark, id_cell(contents.id(node)));
      append_values(out, contents.node_names(), contents.node(node), true);
    }
  }
  if (topology.ends) out += fmt::format("{},{}\n", csv::ends_mark, pair(*topology.ends));
}

}  // namespace weft::formats
