#include "stdlib/report/rows.hpp"

#include "runtime/eval/network_records.hpp"
#include "stdlib/report/names.hpp"

namespace weft::report {
namespace {

/// A row for each node: its id and label, and then `fields(node)`.
Value node_rows(const Graph& graph, std::vector<std::string> names, const auto& fields) {
  const NodeTable& nodes = graph.shape->nodes;
  names.insert(names.begin(), {"id", "label"});
  const FieldNames columns = field_names(std::move(names));
  std::vector<Value> rows;
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    const std::string* label = nodes.label(node);
    std::vector<Value> values = fields(node);
    values.insert(values.begin(),
                  {stdlib::id_value(nodes.id(node)), label != nullptr ? Value(*label) : Value()});
    rows.push_back(make_record(columns, std::move(values)));
  }
  return rows;
}

}  // namespace

Value cut_rows(const Graph& graph, std::span<const LikelyCut> cuts) {
  const Names called(graph);
  const FieldNames columns =
      field_names({"probability", "size", "names", "arcs", "nodes", "risks", "lost"});
  std::vector<Value> rows;
  for (const auto& [probability, parts, lost] : cuts) {
    std::vector<Value> names;
    std::vector<Value> arcs;
    std::vector<Value> nodes;
    std::vector<Value> risks;
    for (const FailingPart& part : parts) {
      names.emplace_back(called.part(part));
      if (part.kind == FailingPart::Kind::node) {
        nodes.push_back(stdlib::id_value(graph.shape->nodes.id(part.index)));
      } else if (part.kind == FailingPart::Kind::risk) {
        risks.emplace_back(part.name.value());
      } else {
        arcs.emplace_back(part.index);
      }
    }
    rows.push_back(
        make_record(columns, {probability, parts.size(), std::move(names), std::move(arcs),
                              std::move(nodes), std::move(risks), lost.size()}));
  }
  return rows;
}

Value supply_rows(const Graph& graph, std::span<const Downtime> nodes) {
  std::vector<std::string> names{"reliability", "unreliability"};
  if (nodes.front().frequency) names.insert(names.end(), {"frequency", "duration"});
  return node_rows(graph, std::move(names), [&](NodeIndex node) {
    const Downtime& own = nodes[node];
    std::vector<Value> values{own.chance.p, own.chance.q};
    if (own.frequency) values.insert(values.end(), {*own.frequency, own.duration().value()});
    return values;
  });
}

Value supply_rows(const Graph& graph, std::span<const Interval> nodes) {
  return node_rows(graph, {"low", "high"}, [&](NodeIndex node) {
    return std::vector<Value>{nodes[node].low, nodes[node].high};
  });
}

}  // namespace weft::report
