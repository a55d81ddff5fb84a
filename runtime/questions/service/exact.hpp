#pragma once

#include <functional>
#include <span>

#include "runtime/engine/under_risks.hpp"
#include "runtime/engine/weight/circuit.hpp"
#include "runtime/questions/question.hpp"
#include "runtime/questions/service/toil.hpp"

namespace weft {

/// How the parts of a network get their weights.
template <class Weight>
struct Weigher {
  using Solve = std::function<void(const RiskWeights<Weight>&, const ArcWeigher<Weight>&)>;

  /// As the function of that name does for probabilities.
  std::function<void(const Network&, bool is_flat, const Solve&)> with_odds;
  /// Keeps the sum of all outcomes from drifting.
  std::function<void(std::span<Weight* const>)> tidy;
};

/// That a question's service is given (p), and that it is not (q).
Chance<Wire> record_service(const Question& question, const Weigher<Wire>& weigher);

/// The same in probabilities, with a limit of the caller's.
Chance<Real> solve_service(const Question& question, Toil& toil);

}  // namespace weft
