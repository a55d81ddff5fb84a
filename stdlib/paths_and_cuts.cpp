#include "stdlib/network_arguments.hpp"
#include "stdlib/topics.hpp"

namespace weft::stdlib {
namespace {

Body asking(Number (*question)(const Network&, const Terminals&, const Budget&)) {
  return [=](const Call& call, Argument g, Argument terminals) {
    return question(g.network(), read_terminals(call, g, terminals), call.budget());
  };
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
}

}  // namespace weft::stdlib
