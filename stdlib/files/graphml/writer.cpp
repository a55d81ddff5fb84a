#include <fmt/core.h>

#include <map>

#include "stdlib/files/entities.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

std::string_view type_of(const AttributeValue& value) {
  if (holds_alternative<bool>(value)) return "boolean";
  const auto* number = get_if<Number>(&value);
  if (number == nullptr || !is_portable(*number)) return "string";
  return number->if_int64() != nullptr ? "long" : "double";
}

/// The keys of nodes, or of edges: one for each name, of a type that holds all its values.
class Keys {
 public:
  explicit Keys(std::string_view domain) : domain_(domain) {}

  void learn(Attributes attributes) {
    const auto is_numeric = [](std::string_view type) {
      return type == "long" || type == "double";
    };
    for (const auto& [name, value] : attributes) {
      const std::string_view type = type_of(value);
      Key& key = keys_.try_emplace(name, Key{keys_.size(), type}).first->second;
      if (key.type != type) {
        key.type = is_numeric(key.type) && is_numeric(type) ? "double" : "string";
      }
    }
  }

  void declare(Text& out) const {
    for (const auto& [name, key] : keys_) {
      out += fmt::format("  <key id=\"{}{}\" for=\"{}\" attr.name=\"{}\" attr.type=\"{}\"/>\n",
                         domain_[0], key.number, domain_, escape_markup(name), key.type);
    }
  }

  void append(Text& out, Attributes attributes) const {
    for (const auto& [name, value] : attributes) {
      const Key& key = keys_.at(name);
      const bool is_stranger = key.type == "string" && !holds_alternative<std::string>(value);
      out +=
          fmt::format("<data key=\"{}{}\"{}>{}</data>", domain_[0], key.number,
                      is_stranger ? " weft:untyped=\"true\"" : "", escape_markup(to_text(value)));
    }
    out += fmt::format("</{}>\n", domain_);
  }

 private:
  struct Key {
    std::size_t number;
    std::string_view type;
  };

  std::string_view domain_;
  std::map<std::string_view, Key> keys_;
};

bool is_outside_xml(char32_t c) {
  return (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c == 0xFFFE || c == 0xFFFF;
}

}  // namespace

void write_graphml(const Contents& contents, Text& out) {
  contents.forbid_characters(is_outside_xml, "GraphML");
  const Topology& topology = contents.topology();
  const auto id = [&](NodeIndex node) { return escape_markup(to_text(contents.id(node))); };
  Keys node_keys("node");
  Keys edge_keys("edge");
  for (NodeIndex node = 0; node < topology.node_count; ++node) node_keys.learn(contents.node(node));
  for (EdgeIndex edge = 0; edge < topology.edges.size(); ++edge) {
    edge_keys.learn(contents.edge(edge));
  }

  out += fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:weft="urn:x-weft" weft:creator="{}">
)",
                     creator);
  for (const auto& [role, node] : contents.ends()) {
    out += fmt::format("  <key id=\"{0}\" for=\"graph\" attr.name=\"{0}\" attr.type=\"string\"/>\n",
                       role);
  }
  node_keys.declare(out);
  edge_keys.declare(out);
  out += fmt::format("  <graph edgedefault=\"{}directed\">\n", contents.is_directed() ? "" : "un");
  for (const auto& [role, node] : contents.ends()) {
    out += fmt::format("    <data key=\"{}\">{}</data>\n", role, id(node));
  }
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    out += fmt::format("    <node id=\"{}\">", id(node));
    node_keys.append(out, contents.node(node));
  }
  contents.for_each_edge([&](Edge edge, Attributes attributes) {
    out += fmt::format(R"(    <edge source="{}" target="{}">)", id(edge.from), id(edge.to));
    edge_keys.append(out, attributes);
  });
  out += "  </graph>\n</graphml>\n";
}

}  // namespace weft::formats
