#include "runtime/questions/service.hpp"

#include "stdlib/topics/question_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Body law_table(std::vector<ValueChance> (*law)(const Question&)) {
  return [=](const Call& call) -> Value {
    const FieldNames columns = field_names({"value", "probability"});
    std::vector<Value> rows;
    for (const auto& [value, probability] : law(read_question(call))) {
      rows.push_back(make_record(columns, {value, probability}));
    }
    return rows;
  };
}

}  // namespace

void define_service(Library& library) {
  library.begin_topic("Capacity and distance under failures");
  library.define({
      .name = "cut_weight_distribution",
      .parameters = about_failures(),
      .description = "A table {value, probability} of how much the working arcs can carry between "
                     "two terminals, or from sources to one, by rising value. Apart is 0. For the "
                     "chance of one amount, reliability(g, carrying: c) is quicker.",
      .cost = "Linear in the description, times the pairs of values of two parts. In a graph, "
              "steeply exponential in the width.",
      .example =
          "[[row.value, row.probability] for row in cut_weight_distribution(arc(0.5) | arc(0.5))]",
      .result = "[[0, 0.25], [1, 0.5], [2, 0.25]]",
      .body = law_table(cut_weight_distribution),
  });
  library.define({
      .name = "distance_distribution",
      .parameters = about_failures(),
      .description = "The same of the length of a shortest working path. Apart is inf. For the "
                     "chance of one limit, reliability(g, within: d) is quicker.",
      .cost = "As cut_weight_distribution.",
      .example = "[[row.value, row.probability] for row in distance_distribution(arc(0.5) | "
                 "arc(0.5, length: 3))]",
      .result = "[[1, 0.5], [3, 0.25], [inf, 0.25]]",
      .body = law_table(distance_distribution),
  });
}

}  // namespace weft::stdlib
