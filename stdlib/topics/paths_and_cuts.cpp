#include "runtime/eval/network_records.hpp"
#include "runtime/questions/witnesses.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

template <class Answer>
Body asking(Answer (*question)(const Network&, const Terminals&, const Budget&)) {
  return [=](const Call& call, Argument g, Argument terminals) {
    return question(g.network(), read_terminals(call, g, terminals), call.budget());
  };
}

Value path_ids(const Network& network, const Terminals& terminals, const Budget& budget) {
  return id_list(network, shortest_path(network, terminals, budget));
}

Value cut_records(const Network& network, const Terminals& terminals, const Budget& budget) {
  NetworkRecords records(network, budget);
  std::vector<Value> rows;
  for (const EdgeIndex edge : min_cut(&records.graph(), terminals, budget)) {
    rows.push_back(records.arc(edge));
  }
  return rows;
}

}  // namespace

void define_paths_and_cuts(Library& library) {
  library.begin_topic("Paths and cuts");
  library.define({
      .name = "distance",
      .parameters = {"g", named("terminals")},
      .description = "The least length of a path between exactly two terminals; inf if there is "
                     "no path.",
      .cost = "About linear in the description, at any width.",
      .example = "distance(arc(length: 3) -> arc(length: 4) | arc(length: 9))",
      .result = "7",
      .body = asking(distance),
  });
  library.define({
      .name = "cut_weight",
      .parameters = {"g", named("terminals")},
      .description = "The least total capacity whose loss leaves the terminals not all joined.",
      .cost = "Linear in the description, and polynomial in its graphs, at any width.",
      .example = "cut_weight(arc(capacity: 3) -> arc(capacity: 4) | arc(capacity: 9))",
      .result = "12",
      .body = asking(cut_weight),
  });
  library.define({
      .name = "shortest_path",
      .parameters = {"g", named("terminals")},
      .description = "The nodes of a shortest path, from the first terminal to the second; [] if "
                     "there is no path.",
      .cost = "About linear in the arcs.",
      .example = "shortest_path(arc(length: 3) -> arc(length: 4) | arc(length: 9))",
      .result = "[0, 2, 1]",
      .body = asking(path_ids),
  });
  library.define({
      .name = "min_cut",
      .parameters = {"g", named("terminals")},
      .description = "The records of the arcs of a cut of least capacity; [] if the terminals are "
                     "apart already.",
      .cost = "Polynomial in the arcs, at any width.",
      .example =
          "[a.index for a in min_cut(arc(capacity: 3) -> arc(capacity: 4) | arc(capacity: 9))]",
      .result = "[0, 2]",
      .body = asking(cut_records),
  });
}

}  // namespace weft::stdlib
