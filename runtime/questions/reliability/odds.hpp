#pragma once

#include <functional>

#include "runtime/engine/under_risks.hpp"

namespace weft {

/// Calls `use` with the probabilities of a network's risks and arcs, those of at_least among them.
/// No risk may be on a node.
void with_odds(const Network& network, bool is_flat, const Budget& budget,
               const std::function<void(const RiskWeights<Real>&, const ArcWeigher<Real>&)>& use);

}  // namespace weft
