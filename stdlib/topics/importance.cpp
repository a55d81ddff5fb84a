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
  const FieldNames columns =
      field_names({"kind", "index", "from", "to", "birnbaum", "share", "name"});
  const std::array<Value, 4> kinds{"arc", "node", "member", "risk"};
  std::vector<Value> rows;
  for (const auto& [part, birnbaum, share] : importance(question.about(graph))) {
    const auto [from, to] =
        part.kind == FailingPart::Kind::node || part.kind == FailingPart::Kind::risk
            ? Edge{part.index, part.index}
            : shape.topology.edges[part.index];
    const auto id = [&, is_risk = part.kind == FailingPart::Kind::risk](NodeIndex node) {
      return is_risk ? Value() : id_value(shape.nodes.id(node));
    };
    rows.push_back(
        make_record(columns, {kinds.at(static_cast<std::size_t>(part.kind)), part.index, id(from),
                              id(to), birnbaum, share, part.name ? Value(*part.name) : Value()}));
  }
  return rows;
}

}  // namespace

void define_importance(Library& library) {
  library.begin_topic("Importance");
  library.define({
      .name = "importance",
      .parameters = about_service(),
      .description =
          "A table {kind, index, from, to, birnbaum, share, name} of all that can fail, largest "
          "share first. kind is "
          "\"arc\", \"node\", \"risk\", or \"member\" for an arc inside at_least, which has the "
          "index and the nodes of "
          "the arc that holds it. birnbaum is the derivative of the reliability by that p. "
          "share is the part of the unreliability that would go if it never failed. One below "
          "1e-30 may have fewer good digits, or be 0.",
      .cost = "A few solves, and memory for each of their operations.",
      .example = "[row.birnbaum for row in importance(arc(0.5) -> arc(0.75))]",
      .result = "[0.75, 0.5]",
      .body = importance_table,
  });
}

}  // namespace weft::stdlib
