#include "runtime/solve/recording.hpp"

namespace weft {

Chance<Wire> record(const Network& network, const Terminals& terminals, const Recording& recording, const Budget& budget) {
  return connection(network, terminals, recording, budget);
}

}  // namespace weft
