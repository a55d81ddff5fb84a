#include "stdlib/files/builder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

// With their share of the tables that find them.
constexpr std::size_t node_bytes = 64;
constexpr std::size_t label_bytes = 200;
constexpr std::size_t edge_bytes = 64;

const Attribute* stand_in_for_label(Attributes attributes) {
  for (const std::string_view name : {"label", "name"}) {
    for (const Attribute& attribute : attributes) {
      if (equal_in_any_case(attribute.name, name)) return &attribute;
    }
  }
  return nullptr;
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
  if (imply_node(id) != node) throw Error(fmt::format("two nodes have the id {}", describe(id)));
  for (const auto& [name, value] : attributes) {
    if (name == "label" || name.starts_with(further_label)) {
      std::string label = to_text(value);
      spend(label_bytes + 2 * label.size());
      nodes.add_label(node, std::move(label));
    } else {
      keep(nodes.attributes, node, name == "id" ? "file_id" : name, value);
    }
  }
  const Attribute* name = stand_in_for_label(attributes);
  if (name != nullptr && nodes.label(node) == nullptr) nodes.add_label(node, to_text(name->value));
}

NodeIndex Builder::imply_node(const NodeId& id) {
  const NodeIndex count = shape_.nodes.size();
  const NodeIndex node = shape_.nodes.insert(id);
  if (node == count) spend(node_bytes);
  return node;
}

void Builder::keep(AttributeTable& table, std::size_t row, std::string_view name,
                   const AttributeValue& value) {
  const auto* text = get_if<std::string>(&value);
  spend(sizeof(AttributeTable::Cell) + (text != nullptr ? text->size() : 0));
  table.set(row, name, value);
}

void Builder::add_edge(const NodeId& from, const NodeId& to, Attributes attributes) {
  const auto u = shape_.nodes.find(from);
  const auto v = shape_.nodes.find(to);
  if (!u || !v) {
    spend(sizeof(Mention));
    early_edges_.emplace_back(ports_.size(), Mention{from, to, line_});
  }
  add_edge({u.value_or(0), v.value_or(0)}, attributes);
}

void Builder::add_edge(Edge edge, Attributes attributes) {
  spend(edge_bytes);
  const std::size_t row = ports_.size();
  shape_.topology.edges.push_back(edge);
  ports_.push_back(arcs_.make(attributes, line_));
  std::vector<const Attribute*> used;
  if (as<Arc>(*ports_.back()).is_timed()) used = lifetime_attributes(attributes);
  for (const Attribute& attribute : attributes) {
    const std::string kept = arcs_.kept_name(attribute.name);
    if (!kept.empty() && std::ranges::count(used, &attribute) == 0) {
      keep(shape_.edge_attributes, row, kept, attribute.value);
    }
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
    spend(text.size());
    read(text, *this);
    return finish();
  } catch (const Stopped&) {
    throw;
  } catch (const OutOfReach& error) {
    throw OutOfReach(fmt::format("{}:{}: {}", file_, line_, error.what()), error.hint());
  } catch (const Error& error) {
    throw Error(fmt::format("{}:{}: {}", file_, line_, error.what()), error.hint());
  }
}

}  // namespace weft::formats
