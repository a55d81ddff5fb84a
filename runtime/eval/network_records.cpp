#include "runtime/eval/network_records.hpp"

#include <algorithm>
#include <array>

#include "runtime/network/lifetime.hpp"

namespace weft::stdlib {
namespace {

constexpr std::array node_fields{"id", "label"};

constexpr auto to_value = [](const auto& alternative) { return Value(alternative); };

}  // namespace

Value id_value(const NodeId& id) { return visit(to_value, id); }

Value id_list(const Network& network, const std::vector<Position>& nodes) {
  std::vector<Value> ids;
  ids.reserve(nodes.size());
  for (const Position node : nodes) ids.push_back(id_value(node_id(network, node)));
  return ids;
}

ArcFields arc_fields(const Arc& arc, bool with_p_and_q) {
  constexpr std::size_t most = 6;
  ArcFields fields;
  fields.reserve(most);
  if (arc.has_length()) fields.emplace_back("length", arc.length());
  if (arc.has_capacity()) fields.emplace_back("capacity", arc.capacity());
  if (const Probability chance = arc.probability(); chance.is_known() && with_p_and_q) {
    fields.insert(fields.end(), {{"p", chance.p()}, {"q", chance.q()}});
  } else if (chance.is_known() && !arc.is_timed()) {
    fields.emplace_back(chance.given == Probability::Given::p ? "p" : "q", chance.value);
  }
  if (const Lifetime* lifetime = lifetime_of(arc)) {
    for (auto& parameter : lifetime->parameters()) fields.push_back(std::move(parameter));
  }
  return fields;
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
  const ArcFields own = arc_fields(as<Arc>(*graph_->ports[edge]), true);
  arc_fields_ = {"index", "from", "to"};
  std::vector<Value> values;
  values.reserve(arc_fields_.size() + own.size() + shape.edge_attributes.row(edge).size());
  values.insert(values.end(), {edge, id_value(shape.nodes.id(from)), id_value(shape.nodes.id(to))});
  for (const auto& [name, value] : own) {
    arc_fields_.push_back(name);
    values.emplace_back(value);
  }
  const Traits& traits = as<Arc>(*graph_->ports[edge]).traits();
  if (traits.name) {
    arc_fields_.push_back("name");
    values.emplace_back(*traits.name);
  }
  if (graph_->has(Feature::one_way_arcs)) {
    arc_fields_.push_back("one_way");
    values.emplace_back(traits.is_one_way);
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
