#include "stdlib/files/csv/writer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/eval/print.hpp"
#include "stdlib/files/builder.hpp"
#include "stdlib/files/csv/cells.hpp"
#include "stdlib/files/csv/rows.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::csv {
namespace {

/// An apostrophe marks it as text if that is asked for, or if a spreadsheet would run it.
std::string csv_cell(std::string_view text, bool needs_mark = false) {
  needs_mark = needs_mark || is_formula(text) || is_marked_as_text(text);
  const std::string cell = (needs_mark ? "'" : "") + std::string(text);
  const bool is_plain =
      cell.find_first_of(",;|\t\"\n\r#%") == std::string::npos && trim(cell) == cell;
  return is_plain ? cell : in_quotes(cell);
}

/// Quotes alone keep a text from loading as a number, and other programs do not show them.
std::string table_cell(const Value& value, const Budget& budget) {
  const std::string* text = value.if_string();
  if (text == nullptr) return value.is_none() ? "" : display(value, budget);
  const std::string cell = csv_cell(*text, !with_decimal_point(*text).empty());
  const bool is_in_disguise = cell.empty() || !holds_alternative<std::string>(read_untyped(cell));
  return is_in_disguise ? in_quotes(cell) : cell;
}

std::string id_cell(const NodeId& id) {
  const auto* text = get_if<std::string>(&id);
  return text != nullptr ? csv_cell(*text, text->empty()) : to_text(id);
}

/// A text that would load as a number, or as no value, is marked too.
std::string value_cell(const AttributeValue& value, bool is_label) {
  const auto* text = get_if<std::string>(&value);
  if (text == nullptr) return to_text(value);
  const bool is_in_disguise = !is_label && (!holds_alternative<std::string>(read_untyped(*text)) ||
                                            !with_decimal_point(*text).empty());
  return csv_cell(*text, text->empty() || (is_in_disguise && is_marked_as_text('\'' + *text)));
}

void check_names(const std::vector<std::string_view>& names) {
  if (std::ranges::count(names, "") > 0) {
    throw Error("CSV cannot hold an attribute without a name", "save as .json");
  }
  if (names.size() + 2 > max_columns) {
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

/// Whether the arcs alone give every node, in order.
bool arcs_give_nodes(const Contents& contents) {
  NodeIndex count = 0;
  for (const auto [from, to] : contents.topology().edges) {
    for (const NodeIndex node : {from, to}) {
      if (node >= count && node > count++) return false;
    }
  }
  return count == contents.topology().node_count && contents.node_names().empty();
}

}  // namespace

void write_network(const Contents& contents, Text& out) {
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
    out += fmt::format("{},id", node_header_mark);
    append_names(out, contents.node_names());
    for (NodeIndex node = 0; node < topology.node_count; ++node) {
      out += fmt::format("{},{}", node_mark, id_cell(contents.id(node)));
      append_values(out, contents.node_names(), contents.node(node), true);
    }
  }
  std::string ends;
  for (const auto& [role, node] : contents.ends()) ends += ',' + id_cell(contents.id(node));
  if (!ends.empty()) out += fmt::format("{}{}\n", ends_mark, ends);
  out += fmt::format("{},{}\n", creator_mark, creator);
}

std::string write_table(const std::vector<Value>& records, const Budget& budget) {
  const std::vector<std::string_view> names = columns_of(records, budget);
  Text out(budget);
  const auto append_row = [&](const auto& cell) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      out += cell(names[i]) + (i + 1 < names.size() ? ',' : '\n');
    }
  };
  append_row([](std::string_view name) { return csv_cell(name); });
  for (const Value& record : records) {
    append_row(
        [&](std::string_view name) { return table_cell(cell_of(record, name, "CSV"), budget); });
  }
  return std::move(out).take();
}

}  // namespace weft::formats::csv
