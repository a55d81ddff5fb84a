#include "stdlib/topics/tables.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/eval/network_records.hpp"
#include "runtime/eval/print.hpp"
#include "runtime/network/traits.hpp"
#include "stdlib/files/builder.hpp"
#include "stdlib/files/coordinates.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

using formats::Attribute;

/// The places of the records in a list, which may be left out.
std::vector<std::size_t> places_of_records(Argument list) {
  std::vector<std::size_t> places;
  for (std::size_t i = 0; list.given() && i < list.size(); ++i) {
    if (list[i].value().if_record() != nullptr) places.push_back(i);
  }
  return places;
}

/// The fields of a record but those that say which node or arc it is.
std::vector<Attribute> other_fields(const Value& record,
                                    std::initializer_list<std::string_view> keys) {
  const Record& fields = *record.if_record();
  for (std::size_t i = 0; i < fields.items.size(); ++i) {
    if (fields.items[i].if_network() == nullptr) continue;
    throw Error(
        fmt::format("the field {} is a network, which an attribute cannot be", (*fields.names)[i]),
        "an arc with a port of its own is written [u, v, port]");
  }
  std::vector<Attribute> attributes = formats::Table::Row{0, record}.attributes();
  std::erase_if(attributes,
                [&](const Attribute& field) { return std::ranges::count(keys, field.name) > 0; });
  return attributes;
}

bool has_field(formats::Attributes fields, std::string_view name) {
  return std::ranges::any_of(
      fields, [&](const Attribute& field) { return formats::equal_in_any_case(field.name, name); });
}

bool says_how_it_fails(formats::Attributes fields) {
  return has_field(fields, "p") || has_field(fields, "q") ||
         !formats::lifetime_attributes(fields).empty();
}

bool has_no_chance(const Arc& arc) { return arc.traits().is_fixed || arc.traits().vote; }

/// Adds what a link that is one arc has, and a record leaves open.
void fill_in(std::vector<Attribute>& fields, const Arc& link) {
  const bool has_own_chance = says_how_it_fails(fields);
  if (has_own_chance && has_no_chance(link)) {
    throw Error(
        "this arc has a probability or a lifetime of its own, but link is shared or at_least, "
        "which takes none",
        "risk(network(table), name, q: ...) puts all arcs under one risk");
  }
  for (const auto& [name, value] : arc_fields(link, false)) {
    const bool is_amount =
        name == std::string_view("length") || name == std::string_view("capacity");
    // The 1 that an arc has by default must not hide a gap in the table.
    const bool applies = is_amount ? value != 1 : !has_own_chance && !has_no_chance(link);
    if (applies && !has_field(fields, name)) fields.push_back({name, value});
  }
}

/// Whether the link stands for a record's arc as it is. Else the builder makes that from the
/// fields.
bool takes_link(std::vector<Attribute>& fields, const Term* link) {
  if (link == nullptr) return false;
  if (link->kind == Term::Kind::arc) {
    fill_in(fields, as<Arc>(*link));
    return false;
  }
  if (says_how_it_fails(fields) || has_field(fields, "length") || has_field(fields, "capacity")) {
    throw Error(
        "this arc has a probability, lifetime, length or capacity of its own, so link must be a "
        "single arc",
        "replace(network(table), a => ...) makes a port from each arc's record");
  }
  return true;
}

/// The arc that a record gave, with all that the link says beyond its numbers.
Network with_traits_of(const Arc& link, const Arc& own, bool has_name) {
  Traits traits = link.traits();
  traits.gaps = own.traits().gaps;
  if (has_name) traits.name.reset();
  return (has_no_chance(link) ? own.with(link.probability()) : &own)->with(std::move(traits));
}

/// The records of a network show its directions and risks, but a field gives an arc neither.
void doubt_lost_model(const Call& call, std::span<const std::size_t> rows) {
  const auto doubt = [&](const char* field, const auto& is_lost, const char* result,
                         const char* hint) {
    const auto row = std::ranges::find_if(rows, [&](std::size_t place) {
      const Value* value = call["arcs"][place].record().find(field);
      return value != nullptr && is_lost(*value);
    });
    if (row == rows.end()) return;
    call.host().warn(
        fmt::format("row {}: the field {} is a mere attribute, and {}", *row + 1, field, result),
        hint);
  };
  const Term* link = call["link"].value().if_network();
  const bool is_one_way = link != nullptr && link->has(Feature::one_way_arcs);
  doubt(
      "one_way",
      [&](const Value& value) {
        return value.if_boolean() != nullptr && *value.if_boolean() != is_one_way;
      },
      "gives this arc no direction",
      "keep(g, arcs: ...) keeps directions, and so does an entry [a.from, a.to, arc(q: a.q, "
      "one_way: a.one_way)]");
  doubt(
      "risks", [](const Value& value) { return value.if_string() != nullptr; },
      "puts nothing under a risk",
      "keep(g, arcs: ...) keeps risks, and risk(g, name, ...) adds one");
}

/// A name that a whole table of nodes lacks is most often a slip.
void doubt_strangers(const Call& call, const NodeTable& nodes, std::size_t listed) {
  if (listed >= nodes.size()) return;
  const std::size_t others = nodes.size() - listed - 1;
  call.host().warn(fmt::format("an arc meets the node {}{}, which the table of nodes lacks",
                               describe(nodes.id(static_cast<NodeIndex>(listed))),
                               others > 0 ? fmt::format(" and {} more", others) : ""),
                   "check its spelling, or give it a row");
}

void describe_nodes(const Call& call, const NodeTable& order, formats::Builder& builder) {
  const Argument nodes = call["nodes"];
  const std::vector<std::size_t> rows = places_of_records(nodes);
  for (const std::size_t row : rows) {
    const NodeId id = read_node_field(nodes[row], "id");
    builder.at_line(row + 1);
    nodes.blame([&] {
      builder.run([&] { builder.add_node(id, other_fields(nodes[row].value(), {"id"})); });
    });
  }
  for (auto node = static_cast<NodeIndex>(rows.size()); node < order.size(); ++node) {
    builder.add_node(order.id(node), {});
  }
  if (!rows.empty() && rows.size() == nodes.size()) doubt_strangers(call, order, rows.size());
}

bool accepts(const Call& call, Argument test, const Value& record) {
  const Value answer = call.invoke(test.function(), {record});
  return test.result(answer).boolean();
}

NodeIndex copy_node(const NodeTable& from, NodeIndex node, NodeTable& to) {
  const NodeIndex copy = to.insert(from.id(node));
  for (const std::string& label : from.labels(node)) to.add_label(copy, label);
  to.attributes.copy(copy, from.attributes, node);
  return copy;
}

/// Further ends count only beside a source and a sink.
void keep_ends(const Shape& whole, std::span<const std::optional<NodeIndex>> places, Shape& part) {
  const auto& ends = whole.topology.ends;
  if (!ends || !places[ends->from] || !places[ends->to]) return;
  part.topology.ends = {*places[ends->from], *places[ends->to]};
  for (const Position end : whole.more_ends) {
    if (places[end]) part.more_ends.push_back(*places[end]);
  }
}

Value keep(const Call& call, Argument g, Argument arcs, Argument nodes) {
  for (const Argument& test : {arcs, nodes}) {
    if (test.given()) std::ignore = test.function();
  }
  NetworkRecords records(g.network(), call.budget());
  const Shape& whole = *records.graph().shape;
  Shape part;
  std::vector<std::optional<NodeIndex>> places(whole.nodes.size());
  for (NodeIndex node = 0; node < places.size(); ++node) {
    call.budget().poll();
    if (nodes.given() && !accepts(call, nodes, records.node(node))) continue;
    places[node] = copy_node(whole.nodes, node, part.nodes);
  }
  if (part.nodes.size() == 0) nodes.fail("nodes accepts no node, but a network needs at least one");

  std::vector<Network> ports;
  for (EdgeIndex edge = 0; edge < whole.topology.edges.size(); ++edge) {
    call.budget().poll();
    const auto from = places[whole.topology.edges[edge].from];
    const auto to = places[whole.topology.edges[edge].to];
    if (!from || !to || (arcs.given() && !accepts(call, arcs, records.arc(edge)))) continue;
    part.edge_attributes.copy(ports.size(), whole.edge_attributes, edge);
    part.topology.edges.push_back({*from, *to});
    ports.push_back(records.graph().ports[edge]);
  }
  keep_ends(whole, places, part);
  NodeRisks risks;
  for (const auto& [node, risk] : records.graph().node_risks) {
    if (places[node]) risks.emplace_back(*places[node], risk);
  }
  return make_graph(std::move(part), std::move(ports), std::move(risks));
}

formats::Location read_location(Argument node) {
  std::ignore = node.record();
  const auto location = formats::location_of(formats::Table::Row{0, node.value()}.attributes());
  if (!location) {
    node.fail(node.name() + " must have a latitude and a longitude, but it has no such numbers",
              "the fields may be called lat and lon, in any case");
  }
  return *location;
}

}  // namespace

NodeId read_node_field(Argument record, const char* field) {
  const Value* value = record.record().find(field);
  if (value == nullptr) {
    record.fail(fmt::format("{} must have the field '{}'", record.name(), field),
                "name the columns as in [{from: row.A, to: row.B, p: row.up} for row in table], "
                "or [{id: row.site} for row in table]");
  }
  if (value->if_int64() == nullptr && value->type() != Value::Type::string) {
    record.fail(fmt::format("{}.{} must be a node: an integer or a string, but it is {}",
                            record.name(), field, describe(*value)));
  }
  return read_node_name(record.result(*value));
}

void apply_records(const Call& call, Shape& shape, std::vector<Network>& ports) {
  const Argument arcs = call["arcs"];
  const std::vector<std::size_t> rows = places_of_records(arcs);
  if (rows.empty() && places_of_records(call["nodes"]).empty()) return;
  if (!rows.empty() && rows.back() >= ports.size()) {
    arcs.fail("the records in arcs must come before any entry with more than two nodes");
  }

  formats::Builder builder("", {}, call.budget());
  describe_nodes(call, shape.nodes, builder);
  const Term* link = call["link"].value().if_network();
  bool has_link = false;
  Network built;
  arcs.blame([&] {
    builder.run([&] {
      for (const std::size_t row : rows) {
        builder.at_line(row + 1);
        std::vector<Attribute> fields = other_fields(arcs[row].value(), {"from", "to"});
        has_link = takes_link(fields, link);
        const auto [from, to] = shape.topology.edges[row];
        builder.add_edge(shape.nodes.id(from), shape.nodes.id(to), fields);
      }
      built = builder.finish();
    });
  });
  for (const auto& [text, hint] : builder.warnings()) call.host().warn(text, hint);
  doubt_lost_model(call, rows);

  const auto& graph = as<Graph>(*built);
  shape.nodes = graph.shape->nodes;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    shape.edge_attributes.copy(rows[i], graph.shape->edge_attributes, i);
    if (has_link) continue;
    ports[rows[i]] = link != nullptr && link->has(Feature::arc_traits)
                         ? with_traits_of(as<Arc>(*link), as<Arc>(*graph.ports[i]),
                                          arc_name(graph, i).has_value())
                         : graph.ports[i];
  }
}

void define_tables(Library& library) {
  library.begin_topic("Networks and their records");
  library.define({
      .name = "keep",
      .parameters = {"g", named("arcs"), named("nodes")},
      .description = "The network with only the arcs and nodes whose records these functions "
                     "accept. A node takes its arcs with it. Ids and attributes stay, and so do "
                     "the ends whose nodes stay, if the source and the sink do.",
      .cost = "Linear in the nodes and arcs.",
      .example = "distance(keep(ring(6), nodes: n => n.id != 1, arcs: a => a.length < 2))",
      .result = "3",
      .body = keep,
  });
  library.define({
      .name = "great_circle",
      .parameters = {"a", "b"},
      .description = "The kilometres between two records with a latitude and a longitude in "
                     "degrees, such as those of nodes, on a sphere of radius 6371.0088.",
      .cost = "Constant.",
      .example = "round(great_circle({lat: 0, lon: 0}, {lat: 90, lon: 0}))",
      .result = "10008",
      .body = [](Argument a,
                 Argument b) { return formats::great_circle(read_location(a), read_location(b)); },
  });
}

}  // namespace weft::stdlib
