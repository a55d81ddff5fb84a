#pragma once

#include <optional>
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

/// How much of the time something is down, in the steady state.
struct Downtime {
  /// That it works (p), and that it does not (q).
  Chance<Real> chance;
  /// How often it goes down for each unit of time. Nothing unless all that can fail is repaired.
  std::optional<Real> frequency;

  /// The mean length of an outage; 0 if there is none, and infinite if it never ends.
  [[nodiscard]] std::optional<Real> duration() const;
};

/// Throws Error unless all that can fail is repaired.
Downtime outages(const Question& question);

/// A port that could be added between two nodes.
struct Candidate {
  Position from;
  Position to;
  Network port;
};

struct NewLink {
  std::size_t candidate;
  /// With that one link added, and the part of the unreliability that it saves.
  Real unreliability;
  Real share;
};

/// The best comes first.
std::vector<NewLink> new_links(const Question& question, std::span<const Candidate> candidates);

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

/// Only `reliability` itself takes a front, so without one this tells what other questions cost.
/// Tables of more than `most_operations` count as out of reach, which shortens the search.
Explanation explain(const Question& question, bool takes_front = true,
                    double most_operations = HUGE_VAL);

}  // namespace weft
