#include "runtime/questions/reliability/recording.hpp"

#include "runtime/questions/reliability/node_connection.hpp"

namespace weft {

Outcomes<Wire> ChanceInputs::add(const Probability& probability) {
  const auto first = static_cast<Circuit::Index>(2 * chances_.size());
  chances_.push_back({probability.p().real(), probability.q().real()});
  return {Wire::input(circuit_, first), Wire::input(circuit_, first + 1)};
}

std::vector<Outcomes<Wire>> ChanceInputs::add(const NodeFailures& nodes) {
  std::vector<Outcomes<Wire>> wires;
  wires.reserve(nodes.probabilities.size());
  for (const Probability& probability : nodes.probabilities) wires.push_back(add(probability));
  return wires;
}

Chance<Wire> record(const Network& network, const Terminals& terminals,
                    const std::vector<Outcomes<Wire>>& nodes, const Recording& recording,
                    const Budget& budget) {
  return connection(network, terminals, nodes, recording, budget);
}

}  // namespace weft
