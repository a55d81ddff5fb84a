#include <bit>
#include <catch2/catch.hpp>
#include <map>

#include "property.hpp"
#include "runtime/network/graph.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/questions/asymptotes/methods.hpp"

namespace weft {
namespace {

using brute::State;

struct Rate {
  double factor = 1;
  /// In tenths, whose sums tie as reals would not.
  int order = 10;
};

std::vector<Rate> random_terms(int count, Generator& generator) {
  const std::vector<double> factors{0, 1, 1, 2, 3, 5, 0.5, 1e-13};
  const int factor_kinds = 2 + generator.below(7);
  const int order_kinds = 1 + generator.below(3);
  std::vector<Rate> terms(count);
  for (Rate& term : terms) {
    const int pick = generator.below(20) == 0 ? 0 : 1 + generator.below(factor_kinds - 1);
    term = {factors[pick], 1 + generator.below(order_kinds)};
  }
  return terms;
}

std::vector<Leading> leading(const std::vector<Rate>& terms) {
  std::vector<Leading> result;
  for (const auto [factor, order] : terms) {
    const Number coefficient = factor >= 1 ? Number(static_cast<int>(factor)) : factor;
    result.push_back(factor == 0 ? Leading{} : Leading{coefficient, fraction(order, 10)});
  }
  return result;
}

/// The rare event is that the terminals are `joined`, or that they are not.
void require_leading(const Leading& actual, const brute::States& states,
                     const std::vector<int>& nodes, bool joined, const std::vector<Rate>& terms) {
  std::map<int, double> sums;
  for (const State& state : states) {
    if (state.joins(nodes) != joined) continue;
    Rate product{1, 0};
    for (int arc = 0; arc < std::ssize(terms); ++arc) {
      if (state.works(arc) == joined) {
        product = {product.factor * terms[arc].factor, product.order + terms[arc].order};
      }
    }
    if (product.factor != 0) sums[product.order] += product.factor;
  }
  require_close(actual.coefficient.real(), sums.empty() ? 0 : sums.begin()->second);
  REQUIRE(
      (actual.order == (sums.empty() ? Number::infinity() : fraction(sums.begin()->first, 10))));
}

TEST_CASE("an asymptote sums the likeliest states of its event") {
  Generator generator(1);
  for_random_networks([&](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    const std::vector<Rate> own = random_terms(trial.model.arc_count(), generator);
    const std::vector<Rate> common = random_terms(1, generator);
    for (const Choice& choice : trial.choices) {
      INFO(choice.text);
      for (const bool joined : {true, false}) {
        CAPTURE(joined);
        const auto ask = joined ? reliability_asymptote : unreliability_asymptote;
        require_leading(ask({trial.network, choice.terminals, trial.budget}, leading(own)), states,
                        choice.nodes, joined, own);
        require_leading(ask({trial.network, choice.terminals, trial.budget}, leading(common)),
                        states, choice.nodes, joined, std::vector(own.size(), common.front()));
      }
    }
  });
}

// Networks this small are narrow, so the question above never comes to the flows.
TEST_CASE("flows count the least cuts of a connected network") {
  Generator generator(2);
  for_random_networks([&](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    if (states.back().component_count > 1) return;
    const auto graph = expand(trial.network, trial.budget);
    const int count = trial.model.arc_count();
    for (const auto& terms : {std::vector<Rate>(count), random_terms(count, generator)}) {
      require_leading(leading_cuts(graph->shape->topology, leading(terms), trial.budget), states,
                      trial.model.all_nodes(), false, terms);
    }
  });
}

/// The least cuts by trying every side.
Leading cuts_of_every_side(const Topology& topology, const std::vector<Rate>& terms) {
  std::map<int, std::int64_t> sums;
  for (unsigned side = 1; side < 1U << (topology.node_count - 1); ++side) {
    Rate product{1, 0};
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if ((((side >> topology.edges[i].from) ^ (side >> topology.edges[i].to)) & 1U) != 0) {
        product = {product.factor * terms[i].factor, product.order + terms[i].order};
      }
    }
    sums[product.order] += static_cast<std::int64_t>(std::min(product.factor, 1e12));
  }
  return {sums.begin()->second, fraction(sums.begin()->first, 10)};
}

TEST_CASE("flows count least cuts that cross, on rings laid over one another") {
  const Budget budget;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Generator generator(seed);
    const int nodes = 4 + generator.below(8);
    Topology topology{static_cast<NodeIndex>(nodes), {}, {}};
    std::vector<Rate> terms;
    for (int rings = 1 + generator.below(4); rings > 0; --rings) {
      const auto ring =
          generator.distinct(rings == 1 ? nodes : 2 + generator.below(nodes - 1), nodes);
      const int order = 1 + generator.below(2);
      for (std::size_t i = 0; i < ring.size(); ++i) {
        topology.edges.push_back({NodeIndex(ring[i]), NodeIndex(ring[(i + 1) % ring.size()])});
        terms.push_back({1.0 + generator.below(3), order});
      }
    }
    const Leading actual = leading_cuts(topology, leading(terms), budget);
    const Leading expected = cuts_of_every_side(topology, terms);
    REQUIRE((actual.order == expected.order));
    REQUIRE((actual.coefficient == expected.coefficient));
  }
}

TEST_CASE("spanning trees are the connected states with the fewest arcs") {
  for_random_networks([](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    const auto count = std::count_if(states.begin(), states.end(), [&](const State& state) {
      return state.component_count == 1 &&
             std::popcount(state.working) + 1 == trial.model.node_count();
    });
    const Number actual = spanning_trees(trial.network, trial.budget);
    REQUIRE(actual.is_integer());
    REQUIRE((actual == count));
  });
}

}  // namespace
}  // namespace weft
