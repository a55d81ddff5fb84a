#include "runtime/solve/sweep.hpp"

#include "runtime/solve/recording.hpp"
#include "runtime/solve/replay.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// Nothing if the circuit is too large to keep.
std::optional<Replay> record_with_common_p(const Network& network, const Terminals& terminals, const Budget& budget) try {
  Circuit circuit(budget);
  const Outcomes<Wire> every_arc{Wire::input(circuit, 0), Wire::input(circuit, 1)};
  const Chance<Wire> result = record(network, terminals, {{}, [&](const Arc&) { return every_arc; }}, budget);
  return Replay(circuit, result, size_of(*network).arcs);
} catch (const OutOfReach&) {
  return std::nullopt;
}

}  // namespace

std::vector<Chance<Real>> sweep(const Network& network, std::span<const Probability> probabilities, const Terminals& terminals, const Budget& budget) {
  // Recording costs about as much as this many solves.
  constexpr std::size_t fewest_worth_recording = 6;
  std::vector<Chance<Real>> chances;
  if (const auto replay = probabilities.size() >= fewest_worth_recording ? record_with_common_p(network, terminals, budget) : std::nullopt) {
    for (const Probability& probability : probabilities) {
      chances.push_back({probability.p().real(), probability.q().real()});
    }
    return replay->run(chances.size(), [&](std::size_t i, Circuit::Index input) { return input == 0 ? chances[i].p : chances[i].q; }, budget);
  }
  for (const Probability& probability : probabilities) {
    chances.push_back(reliability(substitute(network, make_arc(probability)), terminals, budget));
  }
  return chances;
}

}  // namespace weft
