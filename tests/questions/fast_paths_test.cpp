// Each way to go faster, against the plain way.
#include <catch2/catch.hpp>
#include <numeric>

#include "graphs.hpp"
#include "property.hpp"
#include "runtime/engine/table/link.hpp"
#include "runtime/questions/reliability/rates.hpp"
#include "runtime/questions/reliability/replay.hpp"
#include "runtime/support/error.hpp"
#include "runtime/support/sort.hpp"

namespace weft {
namespace {

std::vector<Terminals> some_terminals() {
  return {Terminals::all(), Terminals::listed({0, 9}), Terminals::listed({1, 4, 6, 8})};
}

TEST_CASE("links in vector registers are links one key at a time") {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    std::array<std::uint8_t, exact_slots> ranks{};
    std::iota(ranks.begin(), ranks.end(), 0);
    std::swap(ranks[random.below(exact_slots)], ranks[random.below(exact_slots)]);
    std::vector<Key<exact_slots>> keys(random.below(9));
    for (auto& key : keys) {
      for (Slot slot = 0; slot < exact_slots; ++slot) {
        key.set(slot, static_cast<std::uint8_t>(random.bits() & 0x9BU));
      }
    }
    const auto any_slot = [&] { return static_cast<Slot>(random.below(exact_slots)); };
    const Link<exact_slots> link{any_slot(), any_slot(), 0x0F,
                                 static_cast<std::uint8_t>(trial % 2 * 0x80), ranks};
    auto plain = keys;
    apply_to_all<exact_slots>(link, plain);
    apply_to_all(link, keys);
    REQUIRE(keys == plain);
  }
}

TEST_CASE("large tables give the same bits on any number of threads, and what integers give") {
  Random random(2);
  Budget budget;
  // The largest table of each has over 40,000 states. One arc across the lattice bars a front.
  for (const auto& [side, terminals] :
       {std::pair(11U, Terminals::all()), {10U, Terminals::listed({0, 9, 90, 99})}}) {
    std::vector<Edge> edges = lattice(side, false);
    edges.push_back({0, side + 2});
    const Network network =
        graph_of(side * side, edges, [&] { return 0.25 * (1 + random.below(3)); });
    budget.threads = 1;
    const Chance<Real> alone = reliability({network, terminals, budget});
    budget.threads = 3;
    REQUIRE(reliability({network, terminals, budget}).q == alone.q);
    // Integers are never sharded.
    require_close(alone.q, (1 - exact_reliability({network, terminals, budget})).to_double());
  }
}

TEST_CASE("a large front gives the same bits on any number of threads, and the published value") {
  Budget budget;
  const Question question{graph_of(144, lattice(12, false), [] { return 0.01; }), Terminals::all(),
                          budget};
  REQUIRE(explain(question).operations < explain(question, false).operations);
  const Chance<Real> alone = reliability(question);
  budget.threads = 3;
  REQUIRE(reliability(question).q == alone.q);
  require_close(alone.q, 4.49280003571e-4);
}

TEST_CASE("a front gives what tables of integers give, also where doubles would underflow") {
  Random random(3);
  const Budget budget;
  const auto chance = [&] { return 0.125 * (1 + random.below(3)); };
  for (const bool nodes_fail : {false, true}) {
    Question question{graph_of(64, lattice(8, false), chance), Terminals::listed({3, 63}), budget};
    for (NodeIndex node = 0; nodes_fail && node < 64; ++node) {
      question.nodes.push_back(make_arc(Probability::of_failing(chance())));
    }
    REQUIRE(explain(question).operations < explain(question, false).operations);
    require_close(reliability(question).p, exact_reliability(question).to_double());
  }
  // Each corner has two arcs.
  const Question rare{graph_of(100, lattice(10, false), [] { return 1e-200; }), Terminals::all(),
                      budget};
  REQUIRE(explain(rare).operations < explain(rare, false).operations);
  require_close(reliability(rare).q * 1e200 * 1e200, 4);
}

TEST_CASE("samples that stop at a single cut leave an estimate unbiased") {
  // Any two of a ring's arcs are a cut, so the likely cuts that are listed are few of them.
  constexpr NodeIndex count = 24;
  std::vector<Edge> ring;
  for (NodeIndex node = 0; node < count; ++node) ring.push_back({node, (node + 1) % count});
  const Budget budget;
  for (const double q : {1e-2, 1e-5}) {
    const Question question{graph_of(count, ring, [&] { return q; }), Terminals::all(), budget};
    const Real ratio = estimate(question, 0.01, 1).unreliability / reliability(question).q;
    REQUIRE(ratio.to_double() == Approx(1).epsilon(0.02));
  }
}

TEST_CASE("doubles give way to wide reals where they would underflow") {
  const Budget budget;
  const Network torus = graph_of(16, lattice(4, true), [] { return 1e-100; });
  require_close(reliability({torus, Terminals::all(), budget}).q * 1e200 * 1e200, 16);
  const std::vector ps(40, Probability::of_failing(1e-100));
  require_close(sweep({torus, Terminals::all(), budget}, ps).back().q * 1e200 * 1e200, 16);
}

TEST_CASE("a sweep is one solve for each p") {
  std::vector<Probability> ps;
  for (const double p : {0.0, 1e-200, 0.1, 0.5, 0.75, 0.999999, 1.0}) {
    ps.push_back(Probability::of_working(p));
  }
  for_random_networks([&](const Trial& trial) {
    const Choice& choice = trial.choices[trial.text.size() % trial.choices.size()];
    const auto chances = sweep({trial.network, choice.terminals, trial.budget}, ps);
    for (std::size_t i = 0; i < ps.size(); ++i) {
      const auto [p, q] =
          reliability({substitute(trial.network, make_arc(ps[i])), choice.terminals, trial.budget});
      REQUIRE(abs(chances[i].p - p) <= p * 1e-12);
      REQUIRE(abs(chances[i].q - q) <= q * 1e-12);
    }
  });
}

TEST_CASE("a record of large tables gives what solves give, forwards and backwards") {
  const Budget budget;
  Random random(7);
  for (int trial = 0; trial < 6; ++trial) {
    const Network network = random_graph(random, 11, 48, 0.5);
    const auto& graph = as<Graph>(*network);
    Question question{network, some_terminals()[trial % 3], budget};
    if (trial >= 3) question.nodes = {make_arc(Probability::of_failing(0.125))};
    Rates rates;
    Circuit circuit(budget);
    const Wire apart = record(question, circuit, CircuitUse::replay, rates.numbers()).q;
    // It has spreads.
    REQUIRE(circuit.operations() > static_cast<double>(circuit.gates().size()));
    require_close(rates.evaluate(circuit, budget)[apart.gate].value,
                  reliability(question).q.to_double());
    const auto unreliability_with = [&](std::size_t arc, int p) {
      std::vector<Network> ports = graph.ports;
      ports[arc] = make_arc(Probability::of_working(p));
      return 1 - exact_reliability(question.about(make_graph(Shape(*graph.shape), ports)));
    };
    for (const Importance& row : importance(question)) {
      if (row.part.kind != FailingPart::Kind::arc || row.part.index % 4 != 0) continue;
      const Number slope =
          unreliability_with(row.part.index, 0) - unreliability_with(row.part.index, 1);
      require_close(row.birnbaum, slope.to_double());
    }
    const std::vector ps(8, Probability::of_failing(0.25));
    require_close(sweep(question, ps).back().q,
                  reliability(question.about(substitute(network, make_arc(ps[0])))).q.to_double());
  }
}

TEST_CASE("a replay that outgrows the memory is refused before it starts") {
  Budget budget;
  Random random(8);
  const Question question{random_graph(random, 11, 48, 0.5), Terminals::all(), budget};
  Rates rates;
  Circuit circuit(budget);
  const Chance<Wire> result = record(question, circuit, CircuitUse::replay, rates.numbers());
  budget.max_memory = static_cast<std::size_t>(circuit.operations()) * sizeof(Replay::Instruction);
  CHECK_THROWS_AS(Replay(circuit, result, 48, budget), OutOfReach);
}

TEST_CASE("a sort by places is a stable sort") {
  Random random(9);
  for (std::uint32_t size = 0; size < 60; ++size) {
    std::vector<Edge> items;
    for (std::uint32_t i = 0; i < size; ++i) items.push_back({random.below(8), i});
    std::vector<Edge> expected = items;
    std::ranges::stable_sort(expected, std::greater(), &Edge::from);
    sort_stably(items, std::greater(), &Edge::from);
    REQUIRE(std::ranges::equal(items, expected, {}, &Edge::to, &Edge::to));
  }
}

TEST_CASE("a sweep too large to record still answers") {
  Budget budget;
  const Network grid = graph_of(49, lattice(7, false), [] { return 0.1; });
  const std::vector ps(8, Probability::of_failing(0.1));
  budget.max_memory = 500'000;
  REQUIRE_THROWS_WITH(importance({grid, Terminals::all(), budget}), Catch::Contains("recording"));
  require_close(sweep({grid, Terminals::all(), budget}, ps).back().q,
                reliability({grid, Terminals::all(), budget}).q.to_double());
}

void require_bounded(const Network& network, const Terminals& terminals, double error) {
  const Budget budget;
  const Number exact = 1 - exact_reliability({network, terminals, budget});
  const auto [low, high] = unreliability_bounds({network, terminals, budget}, error);
  REQUIRE(Number(low) <= exact);
  REQUIRE(exact <= Number(high));
  REQUIRE(high - low <= error * high);
}

TEST_CASE("bounds hold the exact fraction") {
  for_random_networks([](const Trial& trial) {
    for (const Choice& choice : trial.choices) {
      INFO(choice.text);
      require_bounded(trial.network, choice.terminals, 1e-9);
    }
  });
  Random random(3);
  for (const double most_q : {0.5, 0x1p-5, 0x1p-12, 0x1p-30}) {
    for (const double error : {0.3, 1e-3, 1e-8}) {
      const Network network = random_graph(random, 18, 44, most_q);
      for (const Terminals& terminals : some_terminals()) {
        CAPTURE(most_q, error);
        require_bounded(network, terminals, error);
      }
    }
  }
}

TEST_CASE("bounds handle more than 64 boundary nodes") {
  const Budget budget;
  const Network torus = graph_of(33 * 33, lattice(33, true), [] { return 1e-5; });
  REQUIRE(explain({torus, Terminals::all(), budget}).width > 64);
  // A node is cut off by four arcs. Other cuts have six or more, and add a ten-billionth.
  const auto [low, high] = unreliability_bounds({torus, Terminals::all(), budget}, 0.1);
  CHECK(low <= 33 * 33 * 1e-20 * (1 + 1e-9));
  CHECK(high >= 33 * 33 * 1e-20 * (1 - 1e-9));
  CHECK(low >= 0.9 * high);
}

TEST_CASE("bounds that meet a limit say how far they got") {
  Budget budget;
  budget.max_memory = 1'000'000;
  const Network grid = graph_of(196, lattice(14, false), [] { return 0.05; });
  CHECK_THROWS_WITH(unreliability_bounds({grid, Terminals::all(), budget}, 1e-9),
                    Catch::Contains("memory") && Catch::Contains("between 0.01"));
}

}  // namespace
}  // namespace weft
