#include "runtime/questions/reliability/importance.hpp"
#include "runtime/eval/network_records.hpp"
#include "runtime/network/lifetime.hpp"
#include "runtime/questions/approximations/estimate.hpp"
#include "runtime/questions/reliability/over_time.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Value importance_table(const Call& call, Argument g, Argument terminals, Argument node_p,
                       Argument node_q) {
  const Terminals asked = read_terminals(call, g, terminals);
  const NodeFailures nodes = read_node_failures(call, g, node_p, node_q);
  const Ref<const Graph> graph = expand(g.network(), call.budget());
  const Shape& shape = *graph->shape;
  const FieldNames columns = field_names({"kind", "index", "from", "to", "birnbaum", "share"});
  const Value arc = "arc";
  const Value node = "node";
  std::vector<Value> rows;
  for (const auto& [kind, index, birnbaum, share] :
       importance(graph, asked, nodes, call.budget())) {
    const bool is_arc = kind == Importance::Kind::arc;
    const auto [from, to] = is_arc ? shape.topology.edges[index] : Edge{index, index};
    rows.push_back(make_record(columns, {is_arc ? arc : node, index, id_value(shape.nodes.id(from)),
                                         id_value(shape.nodes.id(to)), birnbaum, share}));
  }
  return rows;
}

Value estimate_record(const Call& call, Argument g, Argument terminals, Argument error,
                      Argument seed, Argument node_p, Argument node_q) {
  const Terminals asked = read_terminals(call, g, terminals);
  const NodeFailures nodes = read_node_failures(call, g, node_p, node_q);
  const double relative_error = error.number().to_double();
  const auto [unreliability, low, high, samples] =
      estimate(g.network(), asked, nodes, relative_error,
               static_cast<std::uint64_t>(seed.integer()), call.budget());
  return make_record(
      {{"unreliability", unreliability}, {"low", low}, {"high", high}, {"samples", samples}});
}

Value network_at_time(const Call& call, Argument g, Argument t) {
  const Network network = g.network();
  return t.blame([&] { return at_time(network, t.number(), call.budget()); });
}

Value mean_time_to_failure(const Call& call, Argument g, Argument terminals) {
  return mttf(g.network(), read_terminals(call, g, terminals), call.budget());
}

}  // namespace

void define_planning(Library& library) {
  library.begin_topic("Importance, estimates and time");
  library.define({
      .name = "importance",
      .parameters = {"g", named("terminals"), named("node_p"), named("node_q")},
      .description =
          "A table {kind, index, from, to, birnbaum, share} of the arcs, and of the nodes if they "
          "can fail, largest share first. birnbaum is the derivative of the reliability by that p. "
          "share is the part of the unreliability that would go if it never failed.",
      .cost = "A few solves, and memory for each of their operations.",
      .example = "[row.birnbaum for row in importance(arc(0.5) -> arc(0.75))]",
      .result = "[0.75, 0.5]",
      .body = importance_table,
  });
  library.define({
      .name = "estimate",
      .parameters = {"g", named("terminals"), named("error", 0.01), named("seed", 0),
                     named("node_p"), named("node_q")},
      .description = "A Monte Carlo estimate {unreliability, low, high, samples}, for networks too "
                     "dense to solve or bound. low to high is a 95% interval, whose half-width is "
                     "at most error times the estimate. It works however rare failures are.",
      .cost = "Linear in the arcs for each sample. A tenth of the error takes up to 100 times the "
              "samples.",
      .example =
          R"weft("{estimate(complete(20, arc(q: 0.1)), terminals: "all").unreliability:.1e}")weft",
      .result = "2.0e-18",
      .body = estimate_record,
  });
  library.define({
      .name = "at_time",
      .parameters = {"g", "t"},
      .description = "The network at time t: each arc with a lifetime, new at time 0, gets its "
                     "probability of working then. Other arcs stay as they are.",
      .cost = "Linear in the description.",
      .example = R"weft("{reliability(at_time(arc(mttf: 100), 100)):.4f}")weft",
      .result = "0.3679",
      .body = network_at_time,
  });
  library.define({
      .name = "mttf",
      .parameters = {"g", named("terminals")},
      .description = "The mean time until the terminals are first apart, to a relative error under "
                     "1e-8. Each arc must have a lifetime without repair, or a p of 0 or 1.",
      .cost = "As a sweep of some hundreds of times.",
      .example = R"weft("{mttf(arc(mttf: 100) | arc(mttf: 100)):.6f}")weft",
      .result = "150.000000",
      .body = mean_time_to_failure,
  });
}

}  // namespace weft::stdlib
