// Gives the nodes and arcs of an opened network their ids, labels and attributes.
#include <algorithm>

#include "runtime/network/opening.hpp"

#include "runtime/support/sort.hpp"

namespace weft {
namespace {

bool is_spelled_out(const Term& term) {
  if (term.kind != Term::Kind::graph) {
    return false;
  }
  const auto& ports = as<Graph>(term).ports;
  return std::all_of(ports.begin(), ports.end(),
                     [](const Network& port) { return port->kind == Term::Kind::arc; });
}

void inherit(NodeTable& nodes, const Opening::Heir& heir) {
  const NodeTable& from = heir.origin.shape->nodes;
  for (const std::string& label : from.labels(heir.origin.row)) {
    nodes.add_label(heir.node, label);
  }
  const NodeId id = from.id(heir.origin.row);
  if (const auto* text = get_if<std::string>(&id); text != nullptr && id != nodes.id(heir.node)) {
    nodes.add_label(heir.node, *text);
  }
  if (nodes.attributes.row(heir.node).empty()) {
    nodes.attributes.copy(heir.node, from.attributes, heir.origin.row);
  }
}

}  // namespace

Ref<const Graph> expand(const Network& network, const Budget& budget) {
  if (is_spelled_out(*network)) {
    return &as<Graph>(*network);
  }
  Opening opening = open_fully(*network, budget);
  Shape shape;
  for (NodeIndex node = 0; node < opening.topology.node_count; ++node) {
    shape.nodes.insert(node_id(network, node));
  }
  sort_stably(opening.heirs, [](const auto& a, const auto& b) { return a.node < b.node; });
  for (const Opening::Heir& heir : opening.heirs) {
    budget.poll();
    inherit(shape.nodes, heir);
  }
  for (std::size_t edge = 0; edge < opening.edge_origins.size(); ++edge) {
    if (const auto [from, row] = opening.edge_origins[edge]; from != nullptr) {
      shape.edge_attributes.copy(edge, from->edge_attributes, row);
    }
  }
  shape.topology = std::move(opening.topology);
  if (const auto* more = more_ends(*network)) shape.more_ends = *more;
  return &as<Graph>(
      *make_graph(std::move(shape), std::move(opening.ports), std::move(opening.node_risks)));
}

}  // namespace weft
