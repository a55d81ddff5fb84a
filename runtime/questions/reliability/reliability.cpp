#include "runtime/questions/reliability/node_connection.hpp"
#include "runtime/questions/reliability/probabilities.hpp"

namespace weft {

Chance<Real> reliability(const Network& network, const Terminals& terminals,
                         const NodeFailures& nodes, const Budget& budget) {
  const Probabilities model;
  return renormalised(connection(network, terminals, weigh_nodes(nodes, model), model, budget));
}

Chance<Real> reliability(const Network& network, const Terminals& terminals, const Budget& budget) {
  return reliability(network, terminals, {}, budget);
}

}  // namespace weft
