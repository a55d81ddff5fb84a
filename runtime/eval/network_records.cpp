#include "runtime/eval/network_records.hpp"

#include <algorithm>
#include <array>

#include "runtime/network/lifetime.hpp"

namespace weft::stdlib {
namespace {

constexpr std::array node_fields{"id", "label"};
constexpr std::array arc_fields{"index", "from", "to", "length", "capacity"};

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
  const auto fields = std::span(node_fields).first(values.size());
  return record(fields, std::move(values), nodes.attributes, node);
}

Value NetworkRecords::arc(EdgeIndex edge) {
  const Shape& shape = *graph_->shape;
  const auto [from, to] = shape.topology.edges[edge];
  const auto& arc = as<Arc>(*graph_->ports[edge]);
  std::vector<Value> values;
  constexpr std::size_t most_optional_fields = 4;
  values.reserve(arc_fields.size() + most_optional_fields + shape.edge_attributes.row(edge).size());
  values.insert(values.end(), {edge, id_value(shape.nodes.id(from)), id_value(shape.nodes.id(to)),
                               arc.length(), arc.capacity()});
  arc_fields_.assign(arc_fields.begin(), arc_fields.end());
  if (const Probability probability = arc.probability(); probability.is_known()) {
    arc_fields_.insert(arc_fields_.end(), {"p", "q"});
    values.insert(values.end(), {probability.p(), probability.q()});
  }
  if (const Lifetime* lifetime = lifetime_of(arc)) {
    for (const auto& [name, value] : lifetime->parameters()) {
      arc_fields_.push_back(name);
      values.emplace_back(value);
    }
  }
  return record(arc_fields_, std::move(values), shape.edge_attributes, edge);
}

Value NetworkRecords::record(std::span<const char* const> fixed, std::vector<Value> values,
                             const AttributeTable& table, std::size_t row) {
  layout_.assign(fixed.begin(), fixed.end());
  for (const auto& [key, value] : table.row(row)) {
    // An arc's own lifetime hides an attribute of the same name.
    if (const std::string& name = table.names()[key]; std::ranges::count(fixed, name) == 0) {
      layout_.push_back(name.c_str());
      values.push_back(visit(to_value, value));
    }
  }
  FieldNames& names = names_[layout_];
  if (!names) names = field_names({layout_.begin(), layout_.end()});
  return make_record(names, std::move(values));
}

}  // namespace weft::stdlib
