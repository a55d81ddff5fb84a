#include "runtime/questions/pairs.hpp"

#include "runtime/eval/network_records.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

/// The table of one quantity, whose values `show` turns into those of the language.
template <class T, class Show>
Value pair_table(const Network& network, const Budget& budget,
                 void (*question)(const Network&, const PairVisitor<T>&, const Budget&),
                 Show show) {
  constexpr double bytes_in_a_row = 350;
  const auto count = static_cast<double>(size_of(*network).nodes);
  budget.require_memory(count * count / 2 * bytes_in_a_row, "the table of all pairs");
  std::vector<Value> ids(size_of(*network).nodes);
  for (Position node = 0; node < ids.size(); ++node) ids[node] = id_value(node_id(network, node));
  const FieldNames names = field_names({"from", "to", "value"});
  std::vector<Value> rows;
  rows.reserve(ids.size() * (ids.size() - 1) / 2);
  const auto add_row = [&](Position from, Position to, const T& value) {
    rows.push_back(make_record(names, {ids[from], ids[to], show(value)}));
  };
  question(network, add_row, budget);
  return rows;
}

Value pairs(const Call& call, Argument g, Argument of) {
  const auto table = [&](auto question, auto show) {
    return pair_table(g.network(), call.budget(), question, show);
  };
  switch (of.choice(
      {"distance", "cut_weight", "reliability", "unreliability", "reliability_asymptote"})) {
    case 0: return table(pair_distances, std::identity());
    case 1: return table(pair_cut_weights, std::identity());
    case 2: return table(pair_reliabilities, std::mem_fn(&Chance<Real>::p));
    case 3: return table(pair_reliabilities, std::mem_fn(&Chance<Real>::q));
    default:
      return table(pair_asymptotes,
                   [names = field_names({"coefficient", "order"})](const Leading& term) {
                     return make_record(names, {term.coefficient, term.order});
                   });
  }
}

Value find_worst_pair(const Call& call, Argument g) {
  const Network network = g.network();
  const auto [from, to, term] = worst_pair(network, call.budget());
  return make_record({{"from", id_value(node_id(network, from))},
                      {"to", id_value(node_id(network, to))},
                      {"coefficient", term.coefficient},
                      {"order", term.order}});
}

}  // namespace

void define_pairs(Library& library) {
  library.begin_topic("All pairs");
  library.define({
      .name = "pairs",
      .parameters = {"g", "of"},
      .description = "A table {from, to, value} with a row for each unordered pair of nodes. of is "
                     R"("distance", "cut_weight", "reliability", "unreliability" or )"
                     R"("reliability_asymptote".)",
      .cost = "One operation for each pair, once the blocks are solved. In a block, one search, "
              "flow or supply for each node.",
      .example = R"([row.value for row in pairs(ring(4), of: "distance")])",
      .result = "[1, 2, 1, 1, 2, 1]",
      .body = pairs,
  });
  library.define({
      .name = "worst_pair",
      .parameters = {"g"},
      .description =
          "{from, to, coefficient, order} of the pair that is least reliable as a common "
          "p goes to 0: of the pairs that lie the most arcs apart, the first with the "
          "fewest shortest paths.",
      .cost = "One search in its block for each node, and one operation for each pair.",
      .example = "worst_pair(ring(6))",
      .result = "{from: 0, to: 3, coefficient: 2, order: 3}",
      .body = find_worst_pair,
  });
}

}  // namespace weft::stdlib
