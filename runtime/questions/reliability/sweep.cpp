#include "runtime/questions/reliability/sweep.hpp"

#include "runtime/questions/reliability/recording.hpp"
#include "runtime/questions/reliability/replay.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// Nothing if the circuit is too large to keep.
std::optional<std::vector<Chance<Real>>> replayed(const Network& network,
                                                  std::span<const Probability> probabilities,
                                                  const Terminals& terminals,
                                                  const NodeFailures& nodes,
                                                  const Budget& budget) try {
  Circuit circuit(budget);
  ChanceInputs inputs(circuit);
  const Outcomes<Wire> every_arc = inputs.add(probabilities.front());
  const Chance<Wire> result = record(network, terminals, inputs.add(nodes),
                                     {{}, [&](const Arc&) { return every_arc; }}, budget);
  std::vector<Chance<Real>> cases;
  for (const Probability& probability : probabilities) {
    cases.push_back({probability.p().real(), probability.q().real()});
  }
  const auto value = [&](std::size_t i, Circuit::Index input) {
    return input == 0 ? cases[i].p : input == 1 ? cases[i].q : inputs.value(input);
  };
  return Replay(circuit, result, size_of(*network).arcs).run(cases.size(), value, budget);
} catch (const OutOfReach&) {
  return std::nullopt;
}

}  // namespace

std::vector<Chance<Real>> sweep(const Network& network, std::span<const Probability> probabilities,
                                const Terminals& terminals, const Budget& budget,
                                const NodeFailures& nodes) {
  // Recording costs about as much as this many solves.
  constexpr std::size_t fewest_worth_recording = 6;
  if (probabilities.size() >= fewest_worth_recording) {
    if (auto chances = replayed(network, probabilities, terminals, nodes, budget)) {
      return std::move(*chances);
    }
  }
  std::vector<Chance<Real>> chances;
  for (const Probability& probability : probabilities) {
    chances.push_back(
        reliability(substitute(network, make_arc(probability)), terminals, nodes, budget));
  }
  return chances;
}

}  // namespace weft
