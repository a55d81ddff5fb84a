#include "runtime/solve/probabilities.hpp"

namespace weft {

Chance<Real> reliability(const Network& network, const Terminals& terminals, const Budget& budget) {
  return renormalised(connection(network, terminals, Probabilities(), budget));
}

}  // namespace weft
