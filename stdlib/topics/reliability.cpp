#include "runtime/questions/reliability.hpp"
#include "stdlib/topics/question_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Body side_of_reliability(Real Chance<Real>::*side) {
  return [=](const Call& call) -> Value {
    const Question question = read_question(call);
    if (!call["exact"].boolean()) return reliability(question).*side;
    const Number p = exact_reliability(question);
    return side == &Chance<Real>::p ? p : 1 - p;
  };
}

Value polynomial(const Call& call) {
  const std::vector<Number> coefficients = reliability_polynomial(read_question(call));
  return std::vector<Value>(coefficients.begin(), coefficients.end());
}

Value explain_reliability(const Call& call) {
  const Question question = read_question(call);
  const Network& network = question.network;
  const Explanation plan = explain(question);
  return make_record({{"nodes", node_count(network, call.budget())},
                      {"arcs", arc_count(network, call.budget())},
                      {"width", plan.width},
                      {"operations", plan.operations},
                      {"method", plan.method}});
}

}  // namespace

void define_reliability(Library& library) {
  library.begin_topic("Reliability");
  library.define({
      .name = "reliability",
      .parameters = about_service({named("exact", false)}),
      .description =
          "The probability that working arcs join all the terminals. These are a list "
          "of nodes, a function that accepts their records, or \"all\"; by default the source and "
          "the sink. "
          "On one-way arcs, the first must reach the others. With sources, a list or a function "
          "too, each "
          "terminal must be reached from one of them, and the terminals are by default all. With "
          "exact: "
          "true it is a fraction, from each p or q as its decimal. node_p or node_q lets nodes "
          "fail too: "
          "a number, or an arc that they fail like, or a function from a node's record to either. "
          "Between two terminals, or sources and one, carrying: c also asks for a flow of c, and "
          "within: d for a path of length d at most.",
      .cost = "Linear in the description, and exponential in the width of its graphs.",
      .example = "reliability(bridge(arc(0.5)))",
      .result = "0.5",
      .body = side_of_reliability(&Chance<Real>::p),
  });
  library.define({
      .name = "unreliability",
      .parameters = about_service({named("exact", false)}),
      .description = "The probability that the terminals are not all joined. It keeps its digits "
                     "however small it is, which 1 - reliability(g) does not.",
      .cost = "As reliability.",
      .example = R"("{unreliability(series(arc(q: 1e-18), times: 1000)):.3e}")",
      .result = "1.000e-15",
      .body = side_of_reliability(&Chance<Real>::q),
  });
  library.define({
      .name = "polynomial",
      .parameters = about_terminals(),
      .description = "The integer coefficients of the reliability as a polynomial in a common p, "
                     "from the constant to the highest that is not 0.",
      .cost = "As reliability, on integers whose length is the square of the arcs.",
      .example = "polynomial(bridge())",
      .result = "[0, 0, 2, 2, -5, 2]",
      .body = polynomial,
  });
  library.define({
      .name = "explain",
      .parameters = about_service(),
      .description = "What reliability would do, without doing it: {nodes, arcs, width, "
                     "operations, method}. The number of operations is an estimate.",
      .cost = "That of finding a plan; with carrying or within, as reliability.",
      .example = R"(explain(complete(6), terminals: "all").width)",
      .result = "5",
      .body = explain_reliability,
  });
}

}  // namespace weft::stdlib
