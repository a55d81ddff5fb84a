#pragma once

#include <functional>
#include <vector>

#include "runtime/network/terms.hpp"

namespace weft {

/// The terms that a term is made of, in order. It must not be an arc.
std::vector<const Term*> operands(const Term& term);

using ChangeRisk = std::function<Risk(const Risk&)>;

/// The same network with `change(arc)`, which must be an arc too, for each arc. A shared part is
/// changed once, and stays shared. `change_risk` gets the risks that no arc holds. If it
/// `spares_hosts`, it leaves alone the arcs that a substitution replaces.
Network map_arcs(const Network& network, const std::function<Network(const Arc&)>& change,
                 const Budget& budget, const ChangeRisk& change_risk = std::identity(),
                 bool spares_hosts = false);

}  // namespace weft
