// Bounds from a part of a wide network.
#include "runtime/questions/approximations/corridor.hpp"

#include <catch2/catch.hpp>

#include "graphs.hpp"
#include "property.hpp"
#include "runtime/engine/graph/parts.hpp"

namespace weft {
namespace {

/// The chance that the terminals are apart, from every state of the edges and of the other nodes.
Mass apart_by_enumeration(const Flat<Mass>& graph) {
  std::vector<Chance<Mass>> parts;
  for (const Crossings<Mass>& port : graph.ports) parts.push_back(port.chance());
  parts.insert(parts.end(), graph.chances.begin(), graph.chances.end());
  Mass total = 0;
  for (std::uint32_t down = 0; down < 1U << parts.size(); ++down) {
    const auto works = [&](std::size_t part) { return (down >> part & 1U) == 0; };
    Mass chance = 1;
    for (std::size_t i = 0; i < parts.size(); ++i) chance *= works(i) ? parts[i].p : parts[i].q;
    if (chance == 0) continue;
    Parts joined(graph.topology.node_count);
    const std::size_t edges = graph.ports.size();
    for (std::size_t i = 0; i < edges; ++i) {
      const Edge edge = graph.topology.edges[i];
      if (works(i) && works(edges + edge.from) && works(edges + edge.to)) joined.join(edge);
    }
    const bool is_apart = std::ranges::any_of(graph.terminals, [&](NodeIndex node) {
      return joined.root(node) != joined.root(graph.terminals.front());
    });
    total += is_apart ? chance : 0;
  }
  return total;
}

TEST_CASE("a graph lies between its corridor alone and that with a perfect rest") {
  const Budget budget;
  int strict = 0;
  for (int seed = 0; seed < trial_count(); ++seed) {
    Random random(seed);
    const auto chance = [&]() -> Chance<Mass> {
      const Mass q = random.below(9) / 8.0L;
      return {1 - q, q};
    };
    const bool nodes_fail = seed % 3 == 0;
    Flat<Mass> graph;
    graph.topology.node_count = nodes_fail ? 5 : 7;
    graph.terminals =
        seed % 2 == 0 ? std::vector<NodeIndex>{3, 0} : std::vector<NodeIndex>{1, 4, 2};
    while (graph.ports.size() < (nodes_fail ? 7 : 11)) {
      graph.topology.edges.push_back(
          {random.below(graph.topology.node_count), random.below(graph.topology.node_count)});
      const auto [p, q] = chance();
      graph.ports.push_back(as_crossings(Outcomes<Mass>{p, q}));
    }
    for (NodeIndex node = 0; nodes_fail && node < graph.topology.node_count; ++node) {
      const bool is_terminal = std::ranges::count(graph.terminals, node) > 0;
      graph.chances.push_back(is_terminal ? Chance<Mass>{1, 0} : chance());
    }
    // So little work stops it half grown.
    Corridor corridor(graph, random.below(300), budget);
    corridor.widen();
    const Mass exact = apart_by_enumeration(graph);
    const Mass low = apart_by_enumeration(corridor.with_perfect_rest());
    const Mass high = apart_by_enumeration(corridor.alone());
    CAPTURE(seed);
    // Sums of eighths are exact.
    REQUIRE(low <= exact);
    REQUIRE(exact <= high);
    strict += low < exact && exact < high ? 1 : 0;
  }
  CHECK(strict > 0);
}

TEST_CASE("bounds between a few nodes of a wide lattice hold the exact value") {
  const Budget budget;
  Random random(5);
  for (const double most_q : {0.05, 1e-3, 1e-9}) {
    const auto q = [&] { return most_q * (1 + random.below(4)) / 4; };
    const Network grid = graph_of(100, lattice(10, false), q);
    std::vector<Question> questions(4, {grid, Terminals::listed({33, 45}), budget});
    questions[1].terminals = Terminals::listed({2, 24, 41});
    questions[2].sources = {11, 36};
    questions[3].terminals = Terminals::listed({3, 30});
    questions[3].nodes = {make_arc(Probability::of_failing(most_q * most_q))};
    for (const Question& question : questions) {
      const Real exact = reliability(question).q;
      for (const double error : {0.2, 1e-3}) {
        CAPTURE(most_q, error, &question - questions.data());
        const auto [low, high] = unreliability_bounds(question, error);
        REQUIRE(low <= exact * (1 + 1e-14));
        REQUIRE(exact <= high * (1 + 1e-14));
        REQUIRE(high - low <= error * high);
      }
    }
  }
}

TEST_CASE("bounds meet where a corridor drops nothing, and lacks only a rare way") {
  const Budget budget;
  const std::vector<double> chances{1e-2, 1e-3, 3e-5, 3e-7, 1e-9};
  for (int trial = 0; trial < 25; ++trial) {
    // The terminals 100 and 102 hang on a corner of the lattice.
    std::vector<Edge> edges{{100, 101}, {101, 102}, {101, 0}, {102, 1}};
    std::ranges::copy(lattice(10, false), std::back_inserter(edges));
    std::vector<double> qs{chances[trial / 5], chances[trial % 5]};
    qs.resize(edges.size(), 1e-3);
    const Question question{graph_of(103, edges, [next = qs.begin()]() mutable { return *next++; }),
                            Terminals::listed({100, 102}), budget};
    const Real exact = reliability(question).q;
    const auto [low, high] = unreliability_bounds(question, 1e-6);
    CAPTURE(trial);
    REQUIRE(low <= exact * (1 + 1e-14));
    REQUIRE(exact <= high * (1 + 1e-14));
    REQUIRE(high - low <= 1e-6 * high);
  }
}

TEST_CASE("bounds see at once that one terminal is joined, and that one with no arc is not") {
  const Budget budget;
  const Network grid = graph_of(401, lattice(20, false), [] { return 0.1; });
  CHECK(quick_bounds({grid, Terminals::listed({5}), budget}, 1e-6, 1e7).high == 0);
  CHECK(quick_bounds({grid, Terminals::listed({5, 400}), budget}, 1e-6, 1e7).low > 1 - 1e-6);
}

TEST_CASE("bounds find a rare failure between two nodes of a torus") {
  const Budget budget;
  const Network torus = graph_of(30 * 30, lattice(30, true), [] { return 1e-3; });
  // Each end is cut off by its four arcs. The next cuts have six, and add four millionths.
  // The whole graph gives no useful interval for this much work.
  const auto [low, high] =
      quick_bounds({torus, Terminals::listed({0, 15 * 30 + 15}), budget}, 0.01, 1e7);
  CHECK(low <= 2e-12 * (1 + 5e-6));
  CHECK(high >= 2e-12 * (1 + 3e-6));
  CHECK(low >= 0.99 * high);
}

}  // namespace
}  // namespace weft
