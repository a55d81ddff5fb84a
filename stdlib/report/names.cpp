#include "stdlib/report/names.hpp"

#include "runtime/network/traits.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {

Names::Names(const Graph& graph) : graph_(graph) {
  const NodeTable& nodes = graph.shape->nodes;
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    if (const std::string* label = nodes.label(node)) ++uses_[*label];
  }
}

std::string Names::node(NodeIndex node) const {
  const std::string id = formats::to_text(graph_.shape->nodes.id(node));
  const std::string* label = graph_.shape->nodes.label(node);
  if (label == nullptr || label->empty()) return printable(id);
  return printable(uses_.at(*label) > 1 ? *label + " #" + id : *label);
}

std::string Names::ends(EdgeIndex arc) const {
  const auto [from, to] = graph_.shape->topology.edges[arc];
  return node(from) + (graph_.ports[arc]->has(Feature::one_way_arcs) ? " → " : " – ") + node(to);
}

std::string Names::arc(EdgeIndex arc) const {
  const std::string own = arc_name(graph_, arc).value_or("");
  return own.empty() ? ends(arc) : printable(own);
}

std::string Names::part(const FailingPart& part) const {
  if (part.kind == FailingPart::Kind::node) return node(part.index);
  const std::string own = printable(part.name.value_or(""));
  return own.empty() && part.kind != FailingPart::Kind::risk ? arc(part.index) : own;
}

std::string Names::some_nodes(std::span<const NodeIndex> nodes) const {
  return some_of(nodes, 3, [&](NodeIndex each) { return node(each); });
}

}  // namespace weft::report
