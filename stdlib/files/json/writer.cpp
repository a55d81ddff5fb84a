#include "stdlib/files/json/writer.hpp"

#include <fmt/core.h>

#include "runtime/eval/print.hpp"
#include "runtime/eval/writer.hpp"
#include "stdlib/files/builder.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::json {
namespace {

std::string value_text(const AttributeValue& value, bool is_line) {
  const auto* number = get_if<Number>(&value);
  const bool is_bare =
      number == nullptr ? holds_alternative<bool>(value)
                        : number->is_finite() && (is_line ? number->kind() != Number::Kind::fraction
                                                          : is_portable(*number));
  return is_bare ? to_text(value) : weft::quote(to_text(value));
}

void write_node_link(const Contents& contents, Text& out, bool is_line) {
  const Topology& topology = contents.topology();
  const auto id = [&](NodeIndex node) { return spelled(contents.id(node)); };
  const auto append = [&](std::size_t place, const std::string& start, Attributes attributes) {
    const char* before = is_line ? (place == 0 ? "" : ", ") : (place == 0 ? "\n    " : ",\n    ");
    out += fmt::format("{}{{{}{}}}", before, start, members(attributes, is_line));
  };
  const std::string_view first = is_line ? "" : "\n  ";
  const std::string_view next = is_line ? ", " : ",\n  ";
  out +=
      fmt::format(R"({{{0}"creator": "{2}"{1}"directed": {3}{1}"multigraph": true{1}"graph": {{)",
                  first, next, creator, contents.is_directed());
  out += ends_of(contents);
  out += fmt::format(R"(}}{}"nodes": [)", next);
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    append(node, "\"id\": " + id(node), contents.node(node));
  }
  out += fmt::format(R"({}]{}"links": [)", first, next);
  std::size_t place = 0;
  contents.for_each_edge([&](Edge edge, Attributes attributes) {
    append(place++, fmt::format(R"("source": {}, "target": {})", id(edge.from), id(edge.to)),
           attributes);
  });
  out += is_line ? "]}" : "\n  ]\n}\n";
}

std::string json_atom(const Value& value, const Budget& budget) {
  switch (value.type()) {
    case Value::Type::none: return "null";
    case Value::Type::string: return weft::quote(*value.if_string());
    case Value::Type::number: return value_text(value.number(), true);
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

void write_network(const Contents& contents, Text& out) { write_node_link(contents, out, false); }

std::string spelled(const NodeId& id) {
  return holds_alternative<std::string>(id) ? weft::quote(to_text(id)) : to_text(id);
}

std::string ends_of(const Contents& contents) {
  std::string text;
  for (const auto& [role, node] : contents.ends()) {
    text += fmt::format("{}\"{}\": {}", text.empty() ? "" : ", ", role, spelled(contents.id(node)));
  }
  return text;
}

std::string members(Attributes attributes, bool is_line) {
  std::string text;
  for (const auto& [name, value] : attributes) {
    text += fmt::format(", {}: {}", weft::quote(name), value_text(value, is_line));
  }
  return text;
}

}  // namespace weft::formats::json

std::string weft::to_json(const Value& value, const Budget& budget) {
  return write(value, {formats::json::json_atom, quote}, budget);
}
