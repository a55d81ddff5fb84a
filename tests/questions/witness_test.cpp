#include <catch2/catch.hpp>

#include "property.hpp"
#include "runtime/questions/asymptotes.hpp"
#include "runtime/questions/pairs.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

using brute::infinity;
using brute::State;

/// Infinite if it takes a step that no arc does.
double walk_length(const brute::Model& model, const std::vector<Position>& walk) {
  double length = 0;
  for (std::size_t i = 1; i < walk.size(); ++i) {
    double step = infinity;
    for (const brute::Arc& arc : model.arcs) {
      if (std::minmax<Position>({Position(arc.from), Position(arc.to)}) ==
          std::minmax<Position>({walk[i - 1], walk[i]})) {
        step = std::min(step, arc.length);
      }
    }
    length += step;
  }
  return length;
}

TEST_CASE("a shortest path joins the terminals, and has their distance") {
  for_random_networks([](const Trial& trial) {
    const auto distances = brute::distances(trial.model);
    for (const Choice& choice : trial.choices) {
      if (choice.nodes.size() != 2) continue;
      INFO(choice.text);
      const auto path = shortest_path({trial.network, choice.terminals, trial.budget});
      const double distance = distances[choice.nodes[0]][choice.nodes[1]];
      REQUIRE(path.empty() == (distance == infinity));
      if (path.empty()) continue;
      REQUIRE(path.front() == Position(choice.nodes[0]));
      REQUIRE(path.back() == Position(choice.nodes[1]));
      require_close(walk_length(trial.model, path), distance);
    }
  });
}

double least_loss(const brute::Model& model, const brute::States& states,
                  const std::vector<int>& nodes) {
  double least = infinity;
  for (const State& state : states) {
    if (!state.joins(nodes)) {
      least = std::min(least, total(model, ~state.working, &brute::Arc::capacity));
    }
  }
  return least;
}

TEST_CASE("a least cut parts the terminals, and no other weighs less") {
  // A long tail that cannot be cut makes a network large enough for the tables.
  const bool has_tail = GENERATE(false, true);
  const Network tail = series(make_arc({}, 1, Number::infinity()), 201);
  for_random_networks([&](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    const Network network = has_tail ? glue(trial.network, tail, {{0, 0}}) : trial.network;
    for (const Choice& choice : trial.choices) {
      INFO(choice.text);
      const double least = least_loss(trial.model, states, choice.nodes);
      if (least == infinity) {
        REQUIRE_THROWS_AS(min_cut({network, choice.terminals, trial.budget}), Error);
        continue;
      }
      brute::ArcSet cut = 0;
      for (const EdgeIndex arc : min_cut({network, choice.terminals, trial.budget})) {
        cut |= 1U << arc;
      }
      REQUIRE_FALSE(states[states.back().working & ~cut].joins(choice.nodes));
      require_close(total(trial.model, cut, &brute::Arc::capacity), least);
    }
  });
}

TEST_CASE("a tour visits every node, and has the least length") {
  const TourKind kind{GENERATE(true, false), GENERATE(true, false)};
  CAPTURE(kind.closed, kind.revisit);
  for_random_networks([&](const Trial& trial) {
    if (!kind.closed && !trial.model.ends) return;
    const auto walk = tour(trial.network, kind, trial.budget);
    const double length = tour_length(trial.network, kind, trial.budget).to_double();
    REQUIRE(walk.empty() == (length == infinity));
    if (walk.empty()) return;
    const std::size_t nodes = trial.model.nodes.size();
    REQUIRE(std::set(walk.begin(), walk.end()).size() == nodes);
    REQUIRE(walk.front() == Position(trial.model.ends ? trial.model.source() : 0));
    REQUIRE(walk.back() == (kind.closed ? walk.front() : Position(trial.model.sink())));
    if (!kind.revisit) REQUIRE(walk.size() == nodes + (kind.closed && nodes > 1 ? 1 : 0));
    // A cycle of two nodes needs two arcs, which its nodes do not tell apart.
    if (kind.revisit || !kind.closed || nodes != 2) {
      require_close(walk_length(trial.model, walk), length);
    }
  });
}

/// Runs `check` on each pair that `question` visits, and asserts that those are all, in order.
template <class T>
void for_each_pair(
    const Trial& trial, void (*question)(const Network&, const PairVisitor<T>&, const Budget&),
    const std::type_identity_t<std::function<void(const std::vector<int>&, const T&)>>& check) {
  std::vector<int> next{0, 1};
  const auto visit = [&](Position from, Position to, const T& value) {
    CAPTURE(from, to);
    REQUIRE(next == std::vector{int(from), int(to)});
    check(next, value);
    if (++next[1] == trial.model.node_count()) next = {next[0] + 1, next[0] + 2};
  };
  question(trial.network, visit, trial.budget);
  REQUIRE(next[0] == trial.model.node_count() - 1);
}

TEST_CASE("all pairs have the values of each pair alone") {
  for_random_networks([](const Trial& trial) {
    const auto states = brute::all_states(trial.model);
    const auto distances = brute::distances(trial.model);
    for_each_pair(trial, pair_distances, [&](const auto& pair, const Number& value) {
      require_close(value.real(), distances[pair[0]][pair[1]]);
    });
    for_each_pair(trial, pair_cut_weights, [&](const auto& pair, const Number& value) {
      require_close(value.real(), least_loss(trial.model, states, pair));
    });
    for_each_pair(trial, pair_reliabilities, [&](const auto& pair, const Chance<Real>& value) {
      require_close(value.p, probability(states, [&](const State& s) { return s.joins(pair); }));
      require_close(value.q, probability(states, [&](const State& s) { return !s.joins(pair); }));
    });
    std::pair<Number, Number> worst{0, 0};
    for_each_pair(trial, pair_asymptotes, [&](const auto& pair, const Leading& value) {
      const Leading alone = reliability_asymptote(
          {trial.network, Terminals::listed({pair.begin(), pair.end()}), trial.budget},
          std::vector{Leading{1, 1}});
      REQUIRE((value.order == alone.order && value.coefficient == alone.coefficient));
      worst = std::max(worst, {alone.order, -alone.coefficient});
    });
    if (trial.model.node_count() == 1) return;
    const Leading term = worst_pair(trial.network, trial.budget).term;
    REQUIRE((worst == std::pair{term.order, -term.coefficient}));
  });
}

}  // namespace
}  // namespace weft
