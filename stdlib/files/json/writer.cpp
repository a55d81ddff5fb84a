#include "stdlib/files/json/writer.hpp"

#include <fmt/core.h>

#include "runtime/eval/print.hpp"
#include "runtime/eval/writer.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

/// A line may hold a number outside a double's range, which a file keeps from other programs.
std::string spelled(const AttributeValue& value, bool is_line) {
  const auto* number = get_if<Number>(&value);
  const bool is_bare =
      number == nullptr ? holds_alternative<bool>(value)
                        : number->is_finite() && (is_line ? number->kind() != Number::Kind::fraction
                                                          : is_portable(*number));
  return is_bare ? to_text(value) : weft::quote(to_text(value));
}

void write_node_link(const Contents& contents, Text& out, bool is_line) {
  const Topology& topology = contents.topology();
  const auto id = [&](NodeIndex node) {
    const NodeId own = contents.id(node);
    return holds_alternative<std::string>(own) ? weft::quote(to_text(own)) : to_text(own);
  };
  const auto append = [&](std::size_t place, const std::string& start, Attributes attributes) {
    out += fmt::format("{}{}{{{}", place == 0 ? "" : ",",
                       !is_line     ? "\n    "
                       : place == 0 ? ""
                                    : " ",
                       start);
    for (const auto& [name, value] : attributes) {
      out += fmt::format(", {}: {}", weft::quote(name), spelled(value, is_line));
    }
    out += "}";
  };
  const std::string_view first = is_line ? "" : "\n  ";
  const std::string_view next = is_line ? ", " : ",\n  ";
  out += fmt::format(R"({{{0}"directed": false{1}"multigraph": true{1}"graph": {{)", first, next);
  if (const auto& ends = topology.ends) {
    out += fmt::format(R"("source": {}, "sink": {})", id(ends->from), id(ends->to));
  }
  out += fmt::format(R"(}}{}"nodes": [)", next);
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    append(node, "\"id\": " + id(node), contents.node(node));
  }
  out += fmt::format(R"({}]{}"links": [)", first, next);
  for (EdgeIndex edge = 0; edge < topology.edges.size(); ++edge) {
    const auto [from, to] = topology.edges[edge];
    append(edge, fmt::format(R"("source": {}, "target": {})", id(from), id(to)),
           contents.edge(edge));
  }
  out += is_line ? "]}" : "\n  ]\n}\n";
}

std::string json_atom(const Value& value, const Budget& budget) {
  switch (value.type()) {
    case Value::Type::none: return "null";
    case Value::Type::string: return weft::quote(*value.if_string());
    case Value::Type::number: return spelled(value.number(), true);
    case Value::Type::boolean: return display(value, budget);
    case Value::Type::network: {
      Text out(budget);
      write_node_link(Contents(value.if_network(), Contents::Use::printed, budget), out, true);
      return std::move(out).take();
    }
    default: throw Error(describe(value) + " cannot be written as JSON");
  }
}

}  // namespace

void write_json(const Contents& contents, Text& out) {
  contents.forbid_edge_names({"source", "target"}, "node-link JSON");
  write_node_link(contents, out, false);
}

}  // namespace weft::formats

std::string weft::to_json(const Value& value, const Budget& budget) {
  return write(value, {formats::json_atom, quote}, budget);
}
