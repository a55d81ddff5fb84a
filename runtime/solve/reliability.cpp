#include "runtime/solve/probabilities.hpp"

namespace weft {

Chance<Real> reliability(const Network& network, const Terminals& terminals, const Budget& budget) {
  const auto [p, q] = connection(network, terminals, Probabilities(), budget);
  Outcomes<Real> outcomes{p, q};
  renormalise(outcomes);
  return {outcomes.joined, outcomes.apart};
}

}  // namespace weft
