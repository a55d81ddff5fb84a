#include "runtime/questions/components.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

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

Value distribution(const Call& call, Argument g, Argument given) {
  const std::vector<Real> law =
      component_distribution(g.network(), read_given(g, given), call.budget());
  return std::vector<Value>(law.begin(), law.end());
}

Body expecting(Real (*question)(const Network&, const Number&, const Budget&)) {
  return [=](const Call& call, Argument g, Argument number) {
    return question(g.network(), number.number(), call.budget());
  };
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
  library.define({
      .name = "component_distribution",
      .parameters = {"g", named("given")},
      .description = "A list whose item k is the probability of k components, for k from 0 to the "
                     "number of nodes. The smallest items keep their digits.",
      .cost = "That of components, times up to the square of the nodes.",
      .example = "component_distribution(arc(0.5) -> arc(0.5))",
      .result = "[0.0, 0.25, 0.5, 0.25]",
      .body = distribution,
  });
  library.define({
      .name = "component_pgf",
      .parameters = {"g", "z"},
      .description = "The mean of z to the power of the number of components.",
      .cost = "As components.",
      .example = "component_pgf(arc(0.5), 2)",
      .result = "3.0",
      .body = expecting(component_pgf),
  });
  library.define({
      .name = "component_moment",
      .parameters = {"g", "k"},
      .description =
          "The mean of the number of components to the power k, an integer from 0 to 10,000.",
      .cost = "That of components, times the square of k.",
      .example = "component_moment(arc(0.5), 2)",
      .result = "2.5",
      .body = expecting(component_moment),
  });
}

}  // namespace weft::stdlib
