#include <bit>
#include <catch2/catch.hpp>

#include "property.hpp"
#include "runtime/questions/components.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

using brute::State;

bool always(const State& /*state*/) { return true; }

TEST_CASE("the distribution of components is that of all states") {
  const Given given = GENERATE(Given::nothing, Given::joined, Given::apart);
  CAPTURE(given);
  for_random_networks([&](const Trial& trial) {
    if (given != Given::nothing && !trial.model.ends) return;
    std::vector<double> masses(trial.model.node_count() + 1);
    double total = 0;
    for (const State& s : brute::all_states(trial.model)) {
      if (given == Given::nothing ||
          s.joins({trial.model.source(), trial.model.sink()}) == (given == Given::joined)) {
        masses[s.component_count] += s.probability;
        total += s.probability;
      }
    }
    if (total == 0) {
      REQUIRE_THROWS_AS(component_distribution(trial.network, given, trial.budget), Error);
      return;
    }
    const std::vector<Real> law = component_distribution(trial.network, given, trial.budget);
    REQUIRE(law.size() == masses.size());
    for (std::size_t k = 0; k < law.size(); ++k) require_close(law[k], masses[k] / total);
  });
}

TEST_CASE("moments and the generating function are means over all states") {
  for_random_networks([](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    for (const int k : {0, 1, 2, 7}) {
      const auto power = [&](const State& s) { return std::pow(s.component_count, k); };
      require_close(component_moment(trial.network, k, trial.budget),
                    expectation(states, power, always));
    }
    for (const double z : {0.0, 1e-9, 0.7, 1.0, 3.0, -0.3}) {
      CAPTURE(z);
      const auto mean_power = [&](double base) {
        return expectation(
            states, [&](const State& s) { return std::pow(base, s.component_count); }, always);
      };
      // Terms of both signs cancel, so the error is relative to their sizes.
      REQUIRE(std::abs(component_pgf(trial.network, z, trial.budget).to_double() - mean_power(z)) <=
              1e-11 * mean_power(std::abs(z)));
    }
  });
}

TEST_CASE("the bounds hold, and have the failed arcs and the cycles of the model") {
  for_random_networks([](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    double failed = 0;
    double variance = 0;
    for (const brute::Arc& arc : trial.model.arcs) {
      failed += arc.q;
      variance += arc.p * arc.q;
    }
    const int parts = states.back().component_count;
    const int rank = trial.model.arc_count() - trial.model.node_count() + parts;
    const ComponentBounds bounds = component_bounds(trial.network, trial.budget);
    require_close(bounds.failed.mean, failed);
    require_close(bounds.failed.variance, variance);
    REQUIRE((bounds.cycle_rank == rank));
    require_close(bounds.low, parts + std::max(0.0, failed - rank));
    require_close(bounds.high, parts + failed);
    const double mean = expectation(
        states, [](const State& s) { return s.component_count; }, always);
    REQUIRE(bounds.low.to_double() <= mean + 1e-12);
    REQUIRE(bounds.high.to_double() >= mean - 1e-12);
  });
}

TEST_CASE("the dense bound is the mean number of pairs with no common neighbour") {
  for_random_networks([](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    const auto strangers = [&](const State& s) {
      std::vector<unsigned> neighbours(trial.model.node_count());
      for (int i = 0; i < trial.model.arc_count(); ++i) {
        const brute::Arc& arc = trial.model.arcs[i];
        if (!s.works(i) || arc.from == arc.to) continue;
        neighbours[arc.from] |= 1U << arc.to;
        neighbours[arc.to] |= 1U << arc.from;
      }
      int count = 0;
      for (std::size_t a = 0; a < neighbours.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) count += (neighbours[a] & neighbours[b]) == 0 ? 1 : 0;
      }
      return count;
    };
    const Real bound = dense_bound(trial.network, trial.budget);
    require_close(bound, std::min(1.0, expectation(states, strangers, always)));
    REQUIRE(bound.to_double() * (1 + 1e-12) >=
            probability(states, [](const State& s) { return s.component_count > 1; }));
  });
}

TEST_CASE("growth is the mixture of all shapes") {
  const double in_series = GENERATE(0.0, 0.25, 1.0);
  const double p = GENERATE(0.0, 0.625, 1.0);
  const int count = GENERATE(1, 2, 6);
  CAPTURE(in_series, p, count);
  const brute::Model arc = brute::single({.p = p, .q = 1 - p});
  std::vector<double> law(count + 2);
  double joined = 0;
  for (unsigned shape = 0; shape < 1U << (count - 1); ++shape) {
    brute::Model model = arc;
    for (int i = 0; i + 1 < count; ++i) {
      model = ((shape >> i) & 1U) != 0 ? series(model, arc) : parallel(model, arc);
    }
    const int ones = std::popcount(shape);
    const double chance = std::pow(in_series, ones) * std::pow(1 - in_series, count - 1 - ones);
    for (const State& s : brute::all_states(model)) {
      law[s.component_count] += chance * s.probability;
      joined += s.joins({model.source(), model.sink()}) ? chance * s.probability : 0;
    }
  }
  const Growth actual =
      growth(count, Probability::of_working(in_series), Probability::of_working(p), Budget());
  require_close(actual.joined, joined);
  REQUIRE(actual.distribution.size() == law.size());
  double mean = 0;
  double square = 0;
  for (int k = 0; k < count + 2; ++k) {
    require_close(actual.distribution[k], law[k]);
    mean += k * law[k];
    square += k * k * law[k];
  }
  require_close(actual.components.mean, mean);
  require_close(actual.components.variance, square - mean * mean);
}

TEST_CASE("the exact reliability and the polynomial count the states that join the terminals") {
  for_random_networks([](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    const int arcs = trial.model.arc_count();
    for (const Choice& choice : trial.choices) {
      INFO(choice.text);
      const auto joins = [&](const State& s) { return s.joins(choice.nodes); };
      const Number p = exact_reliability({trial.network, choice.terminals, trial.budget});
      require_close(p.real(), probability(states, joins));
      require_close((1 - p).real(), probability(states, std::not_fn(joins)));
      std::vector<std::int64_t> counts(arcs + 1);
      for (const State& s : states) counts[std::popcount(s.working)] += joins(s) ? 1 : 0;
      // The sum of counts[k] p^k (1 - p)^(arcs - k), by Horner's rule.
      std::vector<std::int64_t> expected(arcs + 1);
      for (int k = 0; k <= arcs; ++k) {
        for (int power = k; power > 0; --power) expected[power] -= expected[power - 1];
        expected[k] += counts[k];
      }
      while (expected.size() > 1 && expected.back() == 0) expected.pop_back();
      const std::vector<Number> wanted(expected.begin(), expected.end());
      REQUIRE((reliability_polynomial({trial.network, choice.terminals, trial.budget}) == wanted));
    }
  });
}

}  // namespace
}  // namespace weft
