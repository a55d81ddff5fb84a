#pragma once

#include <span>

#include "runtime/engine/weight/leading.hpp"
#include "runtime/questions/questions.hpp"

namespace weft {

/// The leading term of the reliability, where each arc works with a probability of its term.
///
/// `terms` has one for all arcs, or one for each arc of expand(). A term is zero, or has a positive
/// coefficient and a positive order.
Leading reliability_asymptote(const Network& network, const Terminals& terminals,
                              std::span<const Leading> terms, const Budget& budget);

/// That of the unreliability, where each arc fails with a probability of its term.
Leading unreliability_asymptote(const Network& network, const Terminals& terminals,
                                std::span<const Leading> terms, const Budget& budget);

/// An integer.
Number spanning_trees(const Network& network, const Budget& budget);

}  // namespace weft
