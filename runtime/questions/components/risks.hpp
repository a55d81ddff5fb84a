#pragma once

#include <functional>

#include "runtime/engine/fold.hpp"
#include "runtime/engine/table/connection_rules.hpp"
#include "runtime/engine/under_risks.hpp"

namespace weft {

using CountUnderRisks =
    std::function<void(const Network&, const RiskWeights<Real>&, const ArcWeigher<Real>&)>;

/// Calls `count` with the network and its probabilities; and again with it spelled out, if too
/// many risks leave one part.
void with_risks(const Network& network, const Budget& budget, const CountUnderRisks& count);

/// The network with two new nodes as its ends, and no risks on nodes. A node that is down joins the
/// source and nothing else, so the components that hold no end are those that count.
Network with_graveyard(const Network& network, const Budget& budget);

}  // namespace weft
