#include <catch2/catch.hpp>

#include "property.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

using brute::State;

TEST_CASE("reliability is the mass of the states that join the terminals") {
  for_random_networks([](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    for (const Choice& choice : trial.choices) {
      INFO(choice.text);
      const auto [p, q] = reliability({trial.network, choice.terminals, trial.budget});
      require_close(p, probability(states, [&](const State& s) { return s.joins(choice.nodes); }));
      require_close(q, probability(states, [&](const State& s) { return !s.joins(choice.nodes); }));
    }
    if (!trial.model.ends) {
      REQUIRE_THROWS_AS(reliability({trial.network, Terminals::ends(), trial.budget}), Error);
    }
  });
}

TEST_CASE("the cut weight is the least capacity lost in a state that parts the terminals") {
  for_random_networks([](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    for (const Choice& choice : trial.choices) {
      INFO(choice.text);
      double least = brute::infinity;
      for (const State& state : states) {
        if (!state.joins(choice.nodes)) {
          least = std::min(least, total(trial.model, ~state.working, &brute::Arc::capacity));
        }
      }
      require_close(cut_weight({trial.network, choice.terminals, trial.budget}).real(), least);
    }
  });
}

TEST_CASE("components have the mean and the variance of all states") {
  const Given given = GENERATE(Given::nothing, Given::joined, Given::apart);
  CAPTURE(given);
  for_random_networks([&](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    const auto ends = trial.model.ends;
    const brute::Event holds = [&](const State& s) {
      return given == Given::nothing ||
             (ends && s.joins({ends->first, ends->second}) == (given == Given::joined));
    };
    if (probability(states, holds) == 0) {
      REQUIRE_THROWS_AS(components(trial.network, given, trial.budget), Error);
      return;
    }
    const double mean = expectation(
        states, [](const State& s) { return s.component_count; }, holds);
    const double variance = expectation(
        states, [&](const State& s) { return std::pow(s.component_count - mean, 2); }, holds);
    const auto actual = components(trial.network, given, trial.budget);
    require_close(actual.mean, mean);
    // A mean is rounded to 1e-16 or so, and the square of that is the noise in any variance.
    REQUIRE(actual.variance.to_double() == Approx(variance).epsilon(1e-10).margin(1e-27));
  });
}

}  // namespace
}  // namespace weft
