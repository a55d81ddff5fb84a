#include "runtime/engine/weight/cost.hpp"
#include "runtime/questions/tours/recursion.hpp"
#include "runtime/questions/tours/rules.hpp"

namespace weft {
namespace {

using Lengths = Passages<Cost>;

Lengths tabulate_tours(const Topology& topology, std::span<const Lengths> ports, Scope scope,
                       bool revisit, const Budget& budget) {
  const TourRules<Cost> rules(ports, revisit);
  const Plan plan = exact_plan(topology, TourRules<Cost>::demand(topology, scope, revisit), budget);
  return rules.passages(tabulate(plan, rules, budget), plan);
}

struct Walks {
  using Summary = Lengths;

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

  [[nodiscard]] Lengths graph(const Topology& topology, std::span<const Lengths> ports,
                              Scope scope) const {
    return tabulate_tours(topology, ports, scope, true, budget);
  }

  const Budget& budget;
};

struct HamiltonianTours {
  using Summary = Lengths;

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

  [[nodiscard]] Lengths graph(const Topology& topology, std::span<const Lengths> ports,
                              Scope scope) const {
    return tabulate_tours(topology, ports, scope, false, budget);
  }

  const Budget& budget;
};

}  // namespace

Number tour_length(const Network& network, TourKind kind, const Budget& budget) {
  const Scope scope = scope_of(network, kind);
  const Lengths lengths =
      kind.revisit ? fold(network, Walks{budget}, scope, budget)
                   : fold_without_revisits(network, HamiltonianTours{budget}, scope, budget);
  return (kind.closed ? lengths.round : lengths.through).value;
}

}  // namespace weft
