#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/questions/parts.hpp"

namespace weft {

/// That the terminals are all joined (p), and that they are not (q).
Chance<Real> reliability(const Question& question);

/// The same p as a fraction, from each p or q as its decimal.
Number exact_reliability(const Question& question);

/// The integer coefficients of the reliability in a common p, lowest power first.
std::vector<Number> reliability_polynomial(const Question& question);

/// The reliability with every arc that has a chance of its own at each of the given ones.
std::vector<Chance<Real>> sweep(const Question& question,
                                std::span<const Probability> probabilities);

/// The reliability of at_time(network, t) for each of the times.
std::vector<Chance<Real>> sweep_times(const Question& question, std::span<const Number> times);

/// The mean time until the terminals are first apart, to nine digits or more; it may be infinite.
/// Throws Error unless each arc has a lifetime with no repair, or a p of 0 or 1.
Real mttf(const Question& question);

/// How much one part matters.
struct Importance {
  FailingPart part;
  /// The derivative of the reliability by its p, as exact as `differentiate` says.
  Real birnbaum;
  /// q * birnbaum / unreliability; 0 if the network never fails.
  Real share;
};

/// Of every part that has a chance of its own. The largest share comes first.
std::vector<Importance> importance(const Question& question);

/// What reliability() would do.
struct Explanation {
  /// One less than the most nodes that any step works on at once.
  int width = 0;
  /// An estimate of the number of arithmetic steps.
  Real operations;
  std::string method;
};

Explanation explain(const Question& question);

}  // namespace weft
