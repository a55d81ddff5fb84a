#pragma once

#include <algorithm>
#include <vector>

#include "runtime/questions/reliability/connection.hpp"

namespace weft {

/// An arc's p and q.
inline Chance<Real> chance_of(const Arc& arc) {
  const Probability probability = arc.probability();
  return {probability.p().real(), probability.q().real()};
}

/// Works out the largest of some probabilities from the others, which have more good digits.
/// Else their sum drifts from 1 as rounding errors multiply through deep sharing.
inline void renormalise(Outcomes<Real>& outcomes) {
  auto& [joined, apart, lost] = outcomes;
  if (joined >= apart && joined >= lost) {
    joined = 1 - (apart + lost);
  } else if (apart >= lost) {
    apart = 1 - (joined + lost);
  } else {
    lost = 1 - (joined + apart);
  }
}

inline Chance<Real> renormalised(Chance<Real> chance) {
  Outcomes<Real> outcomes{chance.p, chance.q};
  renormalise(outcomes);
  return {outcomes.joined, outcomes.apart};
}

/// What doubles lose to underflow is far below this, so only a smaller result needs wide reals.
constexpr double least_trusted_double = 1e-280;

/// Arcs weighed by their probabilities.
struct Probabilities : ConnectionModel {
  using Weight = Real;

  static Outcomes<Real> arc(const Arc& arc) {
    const auto [p, q] = chance_of(arc);
    return {p, q};
  }

  static void tidy(Outcomes<Real>& outcomes) { renormalise(outcomes); }

  static void describe(Demand& demand, std::span<const Outcomes<Real>> /*ports*/) {
    demand.weight_bytes = sizeof(double);
    demand.hint = "unreliability_bounds gives a guaranteed interval for wide networks";
  }

  /// Tries doubles first, as they are faster.
  template <class Run>
  static Outcomes<Real> solve(std::span<const Outcomes<Real>> ports, const Plan& plan, Run run) {
    std::vector<Outcomes<double>> plain;
    plain.reserve(ports.size());
    for (const auto& [joined, apart, lost] : ports) {
      plain.push_back({joined.to_double(), apart.to_double(), lost.to_double()});
    }
    const auto [joined, apart, lost] = run(std::span<const Outcomes<double>>(plain));
    const bool can_be_apart = plan.kept.size() > 1;
    return std::min({joined, lost, can_be_apart ? apart : 1}) >= least_trusted_double
               ? Outcomes<Real>{joined, apart, lost}
               : run(ports);
  }
};

}  // namespace weft
