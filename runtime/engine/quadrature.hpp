#pragma once

#include <functional>
#include <span>
#include <vector>

#include "runtime/number/real.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// Gives a function's values at many points at once.
using Integrand = std::function<std::vector<Real>(std::span<const Real>)>;

/// The integral from e^first to e^last of a function that never rises and is never negative, to
/// about ten digits. It may fall at any scale, and however steeply.
Real integrate_falling(const Integrand& integrand, double first, double last, const Budget& budget);

}  // namespace weft
