#include "runtime/eval/node_link.hpp"

#include <algorithm>

#include "runtime/network/graph.hpp"
#include "runtime/network/lifetime.hpp"

namespace weft {
namespace {

using Fields = std::vector<std::pair<std::string, Value>>;

Value from_variant(const auto& variant) {
  return boost::variant2::visit([](const auto& held) { return Value(held); }, variant);
}

/// A record of the fields, and of those attributes whose names are still free.
Value with_attributes(Fields fields, const AttributeTable& attributes, std::size_t row) {
  for (const AttributeTable::Cell& cell : attributes.row(row)) {
    const std::string& name = attributes.names()[cell.key];
    if (std::ranges::count(fields, name, &Fields::value_type::first) == 0) {
      fields.emplace_back(name, from_variant(cell.value));
    }
  }
  return make_record(std::move(fields));
}

Value node_record(const NodeTable& nodes, NodeIndex node) {
  Fields fields;
  fields.emplace_back("id", from_variant(nodes.id(node)));
  if (const std::string* label = nodes.label(node)) fields.emplace_back("label", *label);
  return with_attributes(std::move(fields), nodes.attributes, node);
}

Value link_record(const Graph& graph, std::size_t index) {
  const Shape& shape = *graph.shape;
  const Edge edge = shape.topology.edges[index];
  const Arc& arc = as<Arc>(*graph.ports[index]);
  Fields fields = {{"source", from_variant(shape.nodes.id(edge.from))},
                   {"target", from_variant(shape.nodes.id(edge.to))},
                   {"length", arc.length()},
                   {"capacity", arc.capacity()}};
  if (const Lifetime* lifetime = lifetime_of(arc)) {
    for (const auto& [name, value] : lifetime->parameters()) fields.emplace_back(name, value);
  } else if (const Probability chance = arc.probability(); chance.is_known()) {
    fields.emplace_back(chance.given == Probability::Given::p ? "p" : "q", chance.value);
  }
  return with_attributes(std::move(fields), shape.edge_attributes, index);
}

}  // namespace

Value node_link(const Network& network, const Budget& budget) {
  const Ref<const Graph> graph = expand(network, budget);
  const Shape& shape = *graph->shape;
  constexpr double record_bytes = 600;
  budget.require_memory(
      record_bytes * static_cast<double>(shape.nodes.size() + graph->ports.size()),
      "this network as JSON");
  std::vector<Value> nodes;
  for (NodeIndex node = 0; node < shape.nodes.size(); ++node) {
    budget.poll();
    nodes.push_back(node_record(shape.nodes, node));
  }
  std::vector<Value> links;
  for (std::size_t index = 0; index < graph->ports.size(); ++index) {
    budget.poll();
    links.push_back(link_record(*graph, index));
  }
  Fields ends;
  if (const std::optional<Edge>& both = shape.topology.ends) {
    ends = {{"source", from_variant(shape.nodes.id(both->from))},
            {"sink", from_variant(shape.nodes.id(both->to))}};
  }
  return make_record({{"directed", false},
                      {"multigraph", true},
                      {"graph", make_record(std::move(ends))},
                      {"nodes", std::move(nodes)},
                      {"links", std::move(links)}});
}

}  // namespace weft
