#include "stdlib/formats/builder.hpp"

#include <fmt/core.h>

#include "runtime/number/text.hpp"
#include "stdlib/formats/tokens.hpp"

namespace weft::formats {
namespace {

std::string label_text(const AttributeValue& value) {
  if (const auto* text = get_if<std::string>(&value)) return *text;
  if (const auto* number = get_if<Number>(&value)) return to_string(*number);
  return get<bool>(value) ? "true" : "false";
}

}  // namespace

Builder::Builder(std::string file, const LoadOptions& options, const Budget& budget)
    : file_(std::move(file)),
      undirected_(options.undirected),
      budget_(budget),
      arcs_(options.arcs) {}

void Builder::add_node(const NodeId& id, Attributes attributes) {
  NodeTable& nodes = shape_.nodes;
  const NodeIndex node = nodes.size();
  if (nodes.insert(id) != node) throw Error(fmt::format("two nodes have the id {}", describe(id)));
  for (const auto& [name, value] : attributes) {
    if (name == "label") {
      nodes.add_label(node, label_text(value));
    } else {
      nodes.attributes.set(node, name == "id" ? "file_id" : name, value);
    }
  }
}

void Builder::add_edge(const NodeId& from, const NodeId& to, Attributes attributes) {
  const std::size_t edge = ports_.size();
  const auto u = shape_.nodes.find(from);
  const auto v = shape_.nodes.find(to);
  if (!u || !v) early_edges_.emplace_back(edge, Mention{from, to, line_});
  shape_.topology.edges.push_back({u.value_or(0), v.value_or(0)});
  ports_.push_back(arcs_.make(attributes, line_));
  for (const auto& [name, value] : attributes) {
    const std::string kept = arcs_.kept_name(name);
    if (!kept.empty()) shape_.edge_attributes.set(edge, kept, value);
  }
}

void Builder::set_ends(const NodeId& source, const NodeId& sink) { ends_ = {source, sink, line_}; }

void Builder::mark_directed() const {
  if (!undirected_) {
    throw Error("this graph is directed, but Weft's arcs are undirected",
                "load(path, undirected: true) reads each edge as an undirected arc");
  }
}

Edge Builder::resolve(const Mention& mention, std::string_view role) {
  at_line(mention.line);
  const auto find = [&](const NodeId& id) {
    if (const auto node = shape_.nodes.find(id)) return *node;
    throw Error(fmt::format("{} the node {}, which the file does not declare", role, describe(id)));
  };
  return {find(mention.from), find(mention.to)};
}

Network Builder::finish() {
  for (const auto& [edge, mention] : early_edges_) {
    shape_.topology.edges[edge] = resolve(mention, "this edge meets");
  }
  if (const auto gap = arcs_.gap(shape_.edge_attributes.names())) {
    at_line(gap->first_line);
    throw Error(gap->error);
  }
  at_line(1);
  if (ends_) shape_.topology.ends = resolve(*ends_, "the source or the sink is");
  return make_graph(std::move(shape_), std::move(ports_));
}

Network Builder::build(void (*read)(std::string_view, Builder&), std::string_view text) && {
  try {
    read(text, *this);
    return finish();
  } catch (const Stopped&) {
    throw;
  } catch (const Error& error) {
    throw Error(fmt::format("{}:{}: {}", file_, line_, error.what()), error.hint());
  }
}

}  // namespace weft::formats
