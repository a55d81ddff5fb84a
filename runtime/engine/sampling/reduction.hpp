#pragma once

#include "runtime/engine/sampling/remnant.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// Makes one link of links in parallel, and of links in series through a node that is no terminal,
/// and drops dead ends. The terminals are apart with the same chance as before.
///
/// A cut through k chains of n links is n^k cuts until then, far too many to list as likely.
/// No link may be mended yet. The elements are numbered afresh, and `rates` with them.
void reduce(Remnant& remnant, std::vector<double>& rates, const Budget& budget);

}  // namespace weft
