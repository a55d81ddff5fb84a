#include "runtime/eval/network_records.hpp"
#include "runtime/questions/reliability.hpp"
#include "stdlib/topics/question_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Value importance_table(const Call& call) {
  const Question question = read_question(call);
  const Ref<const Graph> graph = expand(question.network, call.budget());
  const Shape& shape = *graph->shape;
  const FieldNames columns = field_names({"kind", "index", "from", "to", "birnbaum", "share"});
  const Value arc = "arc";
  const Value node = "node";
  std::vector<Value> rows;
  for (const auto& [kind, index, birnbaum, share] : importance(question.about(graph))) {
    const bool is_arc = kind == Importance::Kind::arc;
    const auto [from, to] = is_arc ? shape.topology.edges[index] : Edge{index, index};
    rows.push_back(make_record(columns, {is_arc ? arc : node, index, id_value(shape.nodes.id(from)),
                                         id_value(shape.nodes.id(to)), birnbaum, share}));
  }
  return rows;
}

}  // namespace

void define_importance(Library& library) {
  library.begin_topic("Importance");
  library.define({
      .name = "importance",
      .parameters = about_failures(),
      .description =
          "A table {kind, index, from, to, birnbaum, share} of the arcs, and of the nodes if they "
          "can fail, largest share first. birnbaum is the derivative of the reliability by that p. "
          "share is the part of the unreliability that would go if it never failed. One below "
          "1e-30 "
          "may have fewer good digits, or be 0.",
      .cost = "A few solves, and memory for each of their operations.",
      .example = "[row.birnbaum for row in importance(arc(0.5) -> arc(0.75))]",
      .result = "[0.75, 0.5]",
      .body = importance_table,
  });
}

}  // namespace weft::stdlib
