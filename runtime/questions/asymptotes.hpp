#pragma once

#include <span>

#include "runtime/engine/weight/leading.hpp"
#include "runtime/questions/question.hpp"

namespace weft {

/// The leading term of the reliability, where each arc works with a probability of its term.
///
/// `terms` has one for all arcs, or one for each arc of expand(). A term is zero, or has a positive
/// coefficient and a positive order.
Leading reliability_asymptote(const Question& question, std::span<const Leading> terms);

/// That of the unreliability, where each arc fails with a probability of its term.
Leading unreliability_asymptote(const Question& question, std::span<const Leading> terms);

/// An integer.
Number spanning_trees(const Network& network, const Budget& budget);

}  // namespace weft
