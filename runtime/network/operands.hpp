#pragma once

#include <functional>
#include <vector>

#include "runtime/network/terms.hpp"

namespace weft {

/// The terms that a term is made of, in order. It must not be an arc.
std::vector<const Term*> operands(const Term& term);

/// The same network with `change(arc)`, which must be an arc too, for each arc. A shared part is
/// changed once, and stays shared.
Network map_arcs(const Network& network, const std::function<Network(const Arc&)>& change,
                 const Budget& budget);

}  // namespace weft
