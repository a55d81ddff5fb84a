#include "runtime/network/lifetime.hpp"
#include "runtime/questions/approximations/bounds.hpp"
#include "runtime/questions/reliability/over_time.hpp"
#include "runtime/questions/reliability/sweep.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

std::vector<Probability> read_probabilities(Argument ps) {
  std::vector<Probability> probabilities;
  for (std::size_t i = 0; i < ps.size(); ++i) {
    probabilities.push_back(ps[i].blame([&] { return Probability::of_working(ps[i].number()); }));
  }
  return probabilities;
}

std::vector<Number> read_times(Argument times) {
  std::vector<Number> numbers;
  for (std::size_t i = 0; i < times.size(); ++i) {
    numbers.push_back(times[i].number());
    times[i].blame([&] { require_time(numbers.back()); });
  }
  return numbers;
}

Value sweep_table(const Call& call, Argument g, Argument ps, Argument terminals, Argument times,
                  Argument node_p, Argument node_q) {
  if (ps.given() == times.given()) {
    (ps.given() ? times : g)
        .fail("sweep needs either a list of ps or times:",
              "write sweep(g, [0.9, 0.99]) or sweep(g, times: [10, 100])");
  }
  const Terminals asked = read_terminals(call, g, terminals);
  const NodeFailures nodes = read_node_failures(call, g, node_p, node_q);
  const auto chances =
      ps.given() ? sweep(g.network(), read_probabilities(ps), asked, call.budget(), nodes)
                 : sweep_times(g.network(), read_times(times), asked, nodes, call.budget());
  const FieldNames columns =
      field_names({ps.given() ? "p" : "time", "reliability", "unreliability"});
  std::vector<Value> rows;
  for (std::size_t i = 0; i < chances.size(); ++i) {
    rows.push_back(
        make_record(columns, {(ps.given() ? ps : times).list()[i], chances[i].p, chances[i].q}));
  }
  return rows;
}

Value bounds_record(const Call& call, Argument g, Argument terminals, Argument error,
                    Argument node_p, Argument node_q) {
  const Terminals asked = read_terminals(call, g, terminals);
  const NodeFailures nodes = read_node_failures(call, g, node_p, node_q);
  const auto [low, high] =
      unreliability_bounds(g.network(), asked, error.number().to_double(), call.budget(), nodes);
  return make_record({{"low", low}, {"high", high}});
}

}  // namespace

void define_sweeps_and_bounds(Library& library) {
  library.begin_topic("Sweeps and bounds");
  library.define({
      .name = "sweep",
      .parameters = {"g", optional("ps"), named("terminals"), named("times"), named("node_p"),
                     named("node_q")},
      .description =
          "A table {p, reliability, unreliability}, with every arc at each p of the "
          "list. The arcs' own probabilities are not read. With a list of times in place of ps, "
          "the table is {time, reliability, unreliability}, of at_time(g, time).",
      .cost = "A few solves, and then a small part of one for each p.",
      .example = "[row.reliability for row in sweep(bridge(), [0, 0.5, 1])]",
      .result = "[0.0, 0.5, 1.0]",
      .body = sweep_table,
  });
  library.define({
      .name = "unreliability_bounds",
      .parameters = {"g", named("terminals"), named("error", 1e-6), named("node_p"),
                     named("node_q")},
      .description = "{low, high}, which are sure to hold the unreliability, rounding included, "
                     "with high - low at most error * high. For networks too wide to solve. If a "
                     "limit stops it, the error's message holds the best interval so far.",
      .cost = "Grows with the number of ways in which a few arcs can fail, so it is quick where "
              "arcs are reliable. The width must be under 128.",
      .example =
          R"weft("{unreliability_bounds(grid(20, 20, arc(q: 0.001)), terminals: "all").high:.4e}")weft",
      .result = "4.0804e-06",
      .body = bounds_record,
  });
}

}  // namespace weft::stdlib
