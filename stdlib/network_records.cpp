#include "stdlib/network_records.hpp"

#include <array>

namespace weft::stdlib {
namespace {

constexpr std::array node_fields{"id", "label"};
constexpr std::array arc_fields{"index", "from", "to", "length", "capacity", "p", "q"};

constexpr auto to_value = [](const auto& alternative) { return Value(alternative); };

}  // namespace

Value id_value(const NodeId& id) { return visit(to_value, id); }

Value id_list(const Network& network, const std::vector<Position>& nodes) {
  std::vector<Value> ids;
  ids.reserve(nodes.size());
  for (const Position node : nodes) ids.push_back(id_value(node_id(network, node)));
  return ids;
}

Value NetworkRecords::node(NodeIndex node) {
  const NodeTable& nodes = graph_->shape->nodes;
  std::vector<Value> values{id_value(nodes.id(node))};
  if (const std::string* label = nodes.label(node)) values.emplace_back(*label);
  return record(node_fields, std::move(values), nodes.attributes, node, node_names_);
}

Value NetworkRecords::arc(EdgeIndex edge) {
  const Shape& shape = *graph_->shape;
  const auto [from, to] = shape.topology.edges[edge];
  const auto& arc = as<Arc>(*graph_->ports[edge]);
  std::vector<Value> values;
  values.reserve(arc_fields.size() + shape.edge_attributes.row(edge).size());
  values.insert(values.end(), {edge, id_value(shape.nodes.id(from)), id_value(shape.nodes.id(to)),
                               arc.length(), arc.capacity()});
  if (const Probability probability = arc.probability(); probability.is_known()) {
    values.insert(values.end(), {probability.p(), probability.q()});
  }
  return record(arc_fields, std::move(values), shape.edge_attributes, edge, arc_names_);
}

Value NetworkRecords::record(std::span<const char* const> fixed, std::vector<Value> values,
                             const AttributeTable& table, std::size_t row, NameCache& cache) {
  fixed = fixed.first(values.size());
  layout_.assign(1, fixed.size());
  for (const auto& [key, value] : table.row(row)) {
    layout_.push_back(key);
    values.push_back(visit(to_value, value));
  }
  FieldNames& names = cache[layout_];
  if (!names) {
    std::vector<std::string> list(fixed.begin(), fixed.end());
    for (const auto& cell : table.row(row)) list.push_back(table.names()[cell.key]);
    names = field_names(std::move(list));
  }
  return make_record(names, std::move(values));
}

}  // namespace weft::stdlib
