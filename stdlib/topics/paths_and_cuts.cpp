#include "runtime/eval/network_records.hpp"
#include "runtime/questions/cuts.hpp"
#include "runtime/questions/paths.hpp"
#include "stdlib/topics/question_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Value path_ids(const Call& call) {
  const Question question = read_question(call);
  return id_list(question.network, shortest_path(question));
}

Value cut_records(const Call& call) {
  const Question question = read_question(call);
  NetworkRecords records(question.network, call.budget());
  std::vector<Value> rows;
  for (const EdgeIndex edge : min_cut(question.about(&records.graph()))) {
    rows.push_back(records.arc(edge));
  }
  return rows;
}

}  // namespace

void define_paths_and_cuts(Library& library) {
  library.begin_topic("Paths and cuts");
  library.define({
      .name = "distance",
      .parameters = about_terminals(),
      .description = "The least length of a path between exactly two terminals; inf if there is "
                     "no path.",
      .cost = "About linear in the description, at any width.",
      .example = "distance(arc(length: 3) -> arc(length: 4) | arc(length: 9))",
      .result = "7",
      .body = [](const Call& call) { return distance(read_question(call)); },
  });
  library.define({
      .name = "cut_weight",
      .parameters = about_terminals(),
      .description = "The least total capacity whose loss leaves the terminals not all joined.",
      .cost = "Linear in the description, and polynomial in its graphs, at any width.",
      .example = "cut_weight(arc(capacity: 3) -> arc(capacity: 4) | arc(capacity: 9))",
      .result = "12",
      .body = [](const Call& call) { return cut_weight(read_question(call)); },
  });
  library.define({
      .name = "shortest_path",
      .parameters = about_terminals(),
      .description = "The nodes of a shortest path, from the first terminal to the second; [] if "
                     "there is no path.",
      .cost = "About linear in the arcs.",
      .example = "shortest_path(arc(length: 3) -> arc(length: 4) | arc(length: 9))",
      .result = "[0, 2, 1]",
      .body = path_ids,
  });
  library.define({
      .name = "min_cut",
      .parameters = about_terminals(),
      .description = "The records of the arcs of a cut of least capacity; [] if the terminals are "
                     "apart already.",
      .cost = "Linear in the arcs of a narrow network, and polynomial at any width.",
      .example =
          "[a.index for a in min_cut(arc(capacity: 3) -> arc(capacity: 4) | arc(capacity: 9))]",
      .result = "[0, 2]",
      .body = cut_records,
  });
}

}  // namespace weft::stdlib
