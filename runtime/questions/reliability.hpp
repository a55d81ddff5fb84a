#pragma once

#include <span>
#include <string>
#include <vector>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/questions/question.hpp"

namespace weft {

/// That the terminals are all joined (p), and that they are not (q).
Chance<Real> reliability(const Question& question);

/// The same p as a fraction, from each p or q as its decimal.
Number exact_reliability(const Question& question);

/// The integer coefficients of the reliability in a common p, lowest power first.
std::vector<Number> reliability_polynomial(const Question& question);

/// The reliability with every arc at each of the given probabilities.
std::vector<Chance<Real>> sweep(const Question& question,
                                std::span<const Probability> probabilities);

/// The reliability of at_time(network, t) for each of the times.
std::vector<Chance<Real>> sweep_times(const Question& question, std::span<const Number> times);

/// The mean time until the terminals are first apart, to nine digits or more; it may be infinite.
/// Throws Error unless each arc has a lifetime with no repair, or a p of 0 or 1.
Real mttf(const Question& question);

/// How much one arc or node matters.
struct Importance {
  enum class Kind : std::uint8_t { arc, node };

  Kind kind;
  /// Its place among the arcs, or the nodes, of the expanded network.
  std::uint32_t index;
  /// The derivative of the reliability by its p, as exact as `differentiate` says.
  Real birnbaum;
  /// q * birnbaum / unreliability; 0 if the network never fails.
  Real share;
};

/// Of every arc, and of every node if nodes can fail. The largest share comes first.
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
