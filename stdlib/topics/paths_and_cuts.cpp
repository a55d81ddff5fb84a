#include "runtime/eval/network_records.hpp"
#include "runtime/questions/cuts.hpp"
#include "runtime/questions/paths.hpp"
#include "stdlib/report/rows.hpp"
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

std::size_t read_most(Argument most) {
  const bool is_unlimited = !most.given() || most.number() == Number::infinity();
  return is_unlimited ? SIZE_MAX : static_cast<std::size_t>(most.integer(0));
}

Value cut_table(const Call& call) {
  const Question question = read_question(call);
  const std::size_t count = read_most(call["count"]);
  const std::size_t size = read_most(call["size"]);
  const Ref<const Graph> graph = expand(question.network, call.budget());
  return report::cut_rows(*graph, likeliest_cuts(question.about(graph), count, size));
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
  library.define({
      .name = "cuts",
      .parameters = about_service({named("count", 10), named("size")}),
      .description = "A table {probability, size, names, arcs, nodes, risks, lost} of the "
                     "likeliest minimal cuts, likeliest "
                     "first: the sets of parts whose failure is just enough. probability is the "
                     "product of their q. arcs has "
                     "indexes, for a member of at_least that of the arc that holds it. lost counts "
                     "the terminals that the "
                     "sources do not reach, or without sources, those outside the piece with the "
                     "most. size keeps the cuts of "
                     "at most so many parts, and count: inf gives them all. A part that never "
                     "fails is in no cut. Terminals "
                     "that are apart already have one cut, of no parts.",
      .cost = "As a rule, a few flows for each part of each cut, at any width.",
      .example = "[cut.arcs for cut in cuts((arc(0.5) | arc(0.5)) -> arc(0.9))]",
      .result = "[[0, 1], [2]]",
      .body = cut_table,
  });
}

}  // namespace weft::stdlib
