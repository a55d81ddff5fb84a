#include "stdlib/network_arguments.hpp"
#include "stdlib/topics.hpp"

namespace weft::stdlib {
namespace {

Given read_given(Argument g, Argument given) {
  if (!given.given()) return Given::nothing;
  read_port(g);
  return given.choice({"joined", "apart"}) == 0 ? Given::joined : Given::apart;
}

Value count_components(const Call& call, Argument g, Argument given) {
  const auto [mean, variance] = components(g.network(), read_given(g, given), call.budget());
  return make_record({{"mean", mean}, {"variance", variance}});
}

}  // namespace

void define_components(Library& library) {
  library.begin_topic("Components");
  library.define({
      .name = "components",
      .parameters = {"g", named("given")},
      .description = "{mean, variance} of the number of pieces that the network falls into. given "
                     "is \"joined\" or \"apart\": what is known of the source and the sink.",
      .cost = "Linear in the description, and exponential in the width of its graphs.",
      .example = "components(arc(0.5) -> arc(0.5))",
      .result = "{mean: 2.0, variance: 0.5}",
      .body = count_components,
  });
}

}  // namespace weft::stdlib
