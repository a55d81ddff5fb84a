#include "runtime/solve/bounds.hpp"
#include "runtime/solve/sweep.hpp"
#include "stdlib/network_arguments.hpp"
#include "stdlib/topics.hpp"

namespace weft::stdlib {
namespace {

Value sweep_table(const Call& call, Argument g, Argument ps, Argument terminals) {
  const Terminals asked = read_terminals(call, g, terminals);
  std::vector<Probability> probabilities;
  for (std::size_t i = 0; i < ps.size(); ++i) {
    probabilities.push_back(ps[i].blame([&] { return Probability::of_working(ps[i].number()); }));
  }
  const auto chances = sweep(g.network(), probabilities, asked, call.budget());
  const FieldNames columns = field_names({"p", "reliability", "unreliability"});
  std::vector<Value> rows;
  for (std::size_t i = 0; i < chances.size(); ++i) {
    rows.push_back(make_record(columns, {ps[i].value(), chances[i].p, chances[i].q}));
  }
  return rows;
}

Value bounds_record(const Call& call, Argument g, Argument terminals, Argument error) {
  const auto [low, high] = unreliability_bounds(g.network(), read_terminals(call, g, terminals),
                                                error.number().to_double(), call.budget());
  return make_record({{"low", low}, {"high", high}});
}

}  // namespace

void define_sweeps_and_bounds(Library& library) {
  library.begin_topic("Sweeps and bounds");
  library.define({
      .name = "sweep",
      .parameters = {"g", "ps", named("terminals")},
      .description = "A table {p, reliability, unreliability}, with every arc at each p of the "
                     "list. The arcs' own probabilities are not read.",
      .cost = "A few solves, and then a small part of one for each p.",
      .example = "[row.reliability for row in sweep(bridge(), [0, 0.5, 1])]",
      .result = "[0.0, 0.5, 1.0]",
      .body = sweep_table,
  });
  library.define({
      .name = "unreliability_bounds",
      .parameters = {"g", named("terminals"), named("error", 1e-6)},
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
