#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Body side_of_reliability(Real Chance<Real>::*side) {
  return [=](const Call& call, Argument g, Argument terminals, Argument exact, Argument node_p,
             Argument node_q) -> Value {
    const Terminals asked = read_terminals(call, g, terminals);
    const NodeFailures nodes = read_node_failures(call, g, node_p, node_q);
    if (!exact.boolean()) return reliability(g.network(), asked, nodes, call.budget()).*side;
    const Number p = exact_reliability(g.network(), asked, nodes, call.budget());
    return side == &Chance<Real>::p ? p : 1 - p;
  };
}

Value polynomial(const Call& call, Argument g, Argument terminals) {
  const std::vector<Number> coefficients =
      reliability_polynomial(g.network(), read_terminals(call, g, terminals), call.budget());
  return std::vector<Value>(coefficients.begin(), coefficients.end());
}

Value explain_reliability(const Call& call, Argument g, Argument terminals) {
  const Network network = g.network();
  const Explanation plan = explain(network, read_terminals(call, g, terminals), call.budget());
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
      .parameters = {"g", named("terminals"), named("exact", false), named("node_p"),
                     named("node_q")},
      .description = "The probability that working arcs join all the terminals. These are a list "
                     "of nodes, or \"all\", or by default the source and the sink. With exact: "
                     "true it is a fraction, from each p or q as its decimal. node_p or node_q, a "
                     "number or a function of a node's record, lets nodes fail too.",
      .cost = "Linear in the description, and exponential in the width of its graphs.",
      .example = "reliability(bridge(arc(0.5)))",
      .result = "0.5",
      .body = side_of_reliability(&Chance<Real>::p),
  });
  library.define({
      .name = "unreliability",
      .parameters = {"g", named("terminals"), named("exact", false), named("node_p"),
                     named("node_q")},
      .description = "The probability that the terminals are not all joined. It keeps its digits "
                     "however small it is, which 1 - reliability(g) does not.",
      .cost = "As reliability.",
      .example = R"("{unreliability(series(arc(q: 1e-18), times: 1000)):.3e}")",
      .result = "1.000e-15",
      .body = side_of_reliability(&Chance<Real>::q),
  });
  library.define({
      .name = "polynomial",
      .parameters = {"g", named("terminals")},
      .description = "The integer coefficients of the reliability as a polynomial in a common p, "
                     "from the constant to the highest that is not 0.",
      .cost = "As reliability, on integers whose length is the square of the arcs, of which there "
              "may be 4,500.",
      .example = "polynomial(bridge())",
      .result = "[0, 0, 2, 2, -5, 2]",
      .body = polynomial,
  });
  library.define({
      .name = "explain",
      .parameters = {"g", named("terminals")},
      .description = "What reliability would do, without doing it: {nodes, arcs, width, "
                     "operations, method}. The number of operations is an estimate.",
      .cost = "That of finding an elimination order.",
      .example = R"(explain(complete(6), terminals: "all").width)",
      .result = "5",
      .body = explain_reliability,
  });
}

}  // namespace weft::stdlib
