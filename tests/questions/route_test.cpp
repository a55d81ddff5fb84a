#include <catch2/catch.hpp>

#include "property.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

using brute::ArcSet;
using brute::State;

/// Runs `check` for the closed tour, and for the open one where the network has ends.
void for_random_tours(bool revisit, const std::function<void(const Trial&, TourKind)>& check) {
  for_random_networks([&](const Trial& trial) {
    for (const bool closed : {true, false}) {
      CAPTURE(closed);
      const TourKind kind{closed, revisit};
      if (closed || trial.model.ends) {
        check(trial, kind);
      } else {
        REQUIRE_THROWS_AS(tour_length(trial.network, kind, trial.budget), Error);
        REQUIRE_THROWS_AS(tour_probability(trial.network, kind, trial.budget), Error);
      }
    }
  });
}

TEST_CASE("distance is the least length between two terminals") {
  for_random_networks([](const Trial& trial) {
    const auto distances = brute::distances(trial.model);
    for (const Choice& choice : trial.choices) {
      INFO(choice.text);
      const std::set<int> nodes(choice.nodes.begin(), choice.nodes.end());
      if (choice.nodes.size() == 2) {
        require_close(distance({trial.network, choice.terminals, trial.budget}).real(),
                      distances[choice.nodes[0]][choice.nodes[1]]);
      } else if (nodes.size() > 2) {
        REQUIRE_THROWS_AS(distance({trial.network, choice.terminals, trial.budget}), Error);
      }
    }
  });
}

TEST_CASE("a tour with revisits is the shortest walk through every node") {
  for_random_tours(true, [](const Trial& trial, TourKind kind) {
    require_close(tour_length(trial.network, kind, trial.budget).real(),
                  shortest_covering_walk(trial.model, kind.closed));
    require_close(tour_probability(trial.network, kind, trial.budget),
                  probability(brute::all_states(trial.model),
                              [](const State& s) { return s.component_count == 1; }));
  });
}

TEST_CASE("a tour without revisits is a Hamiltonian cycle or path") {
  for_random_tours(false, [](const Trial& trial, TourKind kind) {
    const std::vector<ArcSet> tours = hamiltonian_tours(trial.model, kind.closed);
    double least = brute::infinity;
    for (const ArcSet tour : tours) {
      least = std::min(least, total(trial.model, tour, &brute::Arc::length));
    }
    const auto has_tour = [&](const State& s) {
      return std::any_of(tours.begin(), tours.end(),
                         [&](ArcSet tour) { return (tour & ~s.working) == 0; });
    };
    require_close(tour_length(trial.network, kind, trial.budget).real(), least);
    require_close(tour_probability(trial.network, kind, trial.budget),
                  probability(brute::all_states(trial.model), has_tour));
  });
}

}  // namespace
}  // namespace weft
