#include "runtime/engine/weight/cost.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/questions/tours/recursion.hpp"
#include "runtime/questions/tours/rules.hpp"

namespace weft {
namespace {

using Lengths = Passages<Cost>;

/// What the two algebras of lengths do with a graph.
struct TourTables {
  using Summary = Lengths;
  using Multiport = weft::Multiport<Cost>;
  using Graph = TourRules<Cost>::Graph;

  [[nodiscard]] Lengths graph(const Graph& graph, Scope scope) const {
    const TourRules<Cost> rules(graph, revisit);
    const Plan plan =
        exact_plan(graph.topology, rules.demand(kept_ends(graph.topology, scope)), budget);
    return rules.passages(tabulate(plan, rules, budget), plan);
  }

  [[nodiscard]] Multiport multiport(const Graph& graph, std::vector<NodeIndex> ends) const {
    const TourRules<Cost> rules(graph, revisit);
    const Plan plan = exact_plan(graph.topology, rules.demand(std::move(ends)), budget);
    return make_multiport(tabulate(plan, rules, budget), [](auto /*weights*/) {});
  }

  bool revisit;
  const Budget& budget;
};

struct Walks : TourTables {
  static Lengths arc(const Arc& arc) {
    return {{arc.length() + arc.length()}, {arc.length()}, Cost::one()};
  }

  static Lengths series(const Lengths& a, const Lengths& b) {
    return {a.round * b.round, a.through * b.through, sum(a.round * b.aside, a.aside * b.round)};
  }

  static Lengths parallel(const Lengths& a, const Lengths& b) {
    const Cost even_b = sum(b.round, b.aside);
    return {sum(a.round * even_b, a.aside * b.round, a.through * b.through),
            sum(a.through * even_b, sum(a.round, a.aside) * b.through), a.aside * b.aside};
  }

  static Lengths attach(const Lengths& a, const Lengths& b) {
    return {a.round * b.round, a.through * b.round, a.aside * b.round};
  }
};

struct HamiltonianTours : TourTables {
  static Lengths one_node() { return {.round = Cost::one()}; }
  static bool has_inner_nodes(const Lengths& port) { return port.aside.is_zero(); }

  static Lengths arc(const Arc& arc) { return {.through = {arc.length()}, .aside = Cost::one()}; }
  static Lengths series(const Lengths& a, const Lengths& b) {
    return {.through = a.through * b.through};
  }

  static Lengths parallel(const Lengths& a, const Lengths& b) {
    return {sum(a.through * b.through, a.round * b.aside, a.aside * b.round),
            sum(a.through * b.aside, a.aside * b.through), a.aside * b.aside};
  }
};

}  // namespace

Number tour_length(const Network& network, TourKind kind, const Budget& budget) {
  require_none(*network, Feature::one_way_arcs, "tour_length");
  const Scope scope = scope_of(network, kind);
  const Lengths lengths =
      kind.revisit
          ? fold(network, Walks{{true, budget}}, scope, budget)
          : fold_without_revisits(network, HamiltonianTours{{false, budget}}, scope, budget);
  return (kind.closed ? lengths.round : lengths.through).value;
}

}  // namespace weft
