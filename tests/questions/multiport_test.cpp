// The other tests hold small networks of multiports to brute force, and so graphs of arcs too.
// These hold deeper recursions to the graphs that they spell out.
#include "property.hpp"
#include "runtime/network/graph.hpp"
#include "runtime/questions/asymptotes.hpp"

namespace weft {
namespace {

void require_alike(Real closed, Real opened) {
  REQUIRE((closed == opened || abs(closed - opened) <= 1e-10 * opened));
}

void require_alike(const Leading& closed, const Leading& opened) {
  REQUIRE((closed.order == opened.order));
  require_alike(closed.coefficient.real(), opened.coefficient.real());
}

/// Calls `check(recursion, graph, generator)`.
void for_random_recursions(const auto& check) {
  for (int seed = 0; seed < 60; ++seed) {
    Generator generator(seed);
    const Sample sample = generator.recursion(2 + seed % 2);
    INFO("seed " << seed << ": " << sample.text);
    check(sample.network, Network(expand(sample.network, Budget())), generator);
  }
}

TEST_CASE("a recursion of multiports joins its terminals as its graph does") {
  for_random_recursions([](const Network& recursion, const Network& graph, Generator& generator) {
    const Budget budget;
    const auto any =
        static_cast<Position>(generator.below(static_cast<int>(size_of(*graph).nodes)));
    const std::vector<Leading> term{{1, 1}};
    for (const Terminals& terminals :
         {Terminals::all(), Terminals::ends(), Terminals::listed(all_ends(graph)),
          Terminals::listed({1, any})}) {
      Question closed{recursion, terminals, budget};
      require_alike(cut_weight(closed).real(), cut_weight(closed.about(graph)).real());
      for (const auto ask : {reliability_asymptote, unreliability_asymptote}) {
        require_alike(ask(closed, term), ask(closed.about(graph), term));
      }
      for (const double node_q : {0.0, 0.125}) {
        if (node_q > 0) closed.nodes = {make_arc(Probability::of_failing(node_q))};
        const auto [p, q] = reliability(closed.about(graph));
        require_alike(reliability(closed).p, p);
        require_alike(reliability(closed).q, q);
        require_alike(exact_reliability(closed).real(), p);
        const std::vector ps(6, Probability::of_working(0.75));
        require_alike(sweep(closed, ps).back().q, sweep(closed.about(graph), ps).back().q);
      }
    }
    const Question far{recursion, Terminals::listed({1, any}), budget};
    require_alike(distance(far).real(), distance(far.about(graph)).real());
  });
}

TEST_CASE("a recursion of multiports has the tours and the components of its graph") {
  for_random_recursions(
      [](const Network& recursion, const Network& graph, Generator& /*generator*/) {
        const Budget budget;
        for (const TourKind kind :
             {TourKind{true, true}, {true, false}, {false, true}, {false, false}}) {
          require_alike(tour_length(recursion, kind, budget).real(),
                        tour_length(graph, kind, budget).real());
        }
        const auto [mean, variance] = components(graph, Given::nothing, budget);
        require_alike(components(recursion, Given::nothing, budget).mean, mean);
        require_alike(components(recursion, Given::nothing, budget).variance, variance);
        require_alike(component_moment(recursion, 3, budget), component_moment(graph, 3, budget));
        require_alike(component_pgf(recursion, 0.5, budget), component_pgf(graph, 0.5, budget));
        REQUIRE((spanning_trees(recursion, budget) == spanning_trees(graph, budget)));
        REQUIRE((component_bounds(recursion, budget).cycle_rank ==
                 component_bounds(graph, budget).cycle_rank));
      });
}

}  // namespace
}  // namespace weft
