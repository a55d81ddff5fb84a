#include "stdlib/report/rows.hpp"

#include "runtime/eval/network_records.hpp"
#include "stdlib/report/words.hpp"

namespace weft::report {

Value cut_rows(const Graph& graph, std::span<const LikelyCut> cuts) {
  const Names called(*graph.shape);
  const FieldNames columns =
      field_names({"probability", "size", "names", "arcs", "nodes", "risks", "lost"});
  std::vector<Value> rows;
  for (const auto& [probability, parts, lost] : cuts) {
    std::vector<Value> names;
    std::vector<Value> arcs;
    std::vector<Value> nodes;
    std::vector<Value> risks;
    for (const FailingPart& part : parts) {
      if (part.kind == FailingPart::Kind::node) {
        names.emplace_back(called.node(part.index));
        nodes.push_back(stdlib::id_value(graph.shape->nodes.id(part.index)));
      } else if (part.kind == FailingPart::Kind::risk) {
        names.emplace_back(printable(part.name.value()));
        risks.emplace_back(part.name.value());
      } else {
        const std::string own = printable(part.name.value_or(""));
        names.emplace_back(own.empty() ? called.arc(part.index) : own);
        arcs.emplace_back(part.index);
      }
    }
    rows.push_back(
        make_record(columns, {probability, parts.size(), std::move(names), std::move(arcs),
                              std::move(nodes), std::move(risks), lost.size()}));
  }
  return rows;
}

}  // namespace weft::report
