#pragma once

#include <span>
#include <vector>

#include "runtime/questions/cuts.hpp"
#include "runtime/questions/reliability.hpp"
#include "stdlib/report/figure.hpp"

namespace weft::report {

/// Rough answers for a network that is too wide for exact ones. It takes the likeliest cuts to
/// strike independently, and scales them to the unreliability. No error is guaranteed.
class Rough {
 public:
  Rough(std::span<const LikelyCut> cuts, const Figure& unreliability);

  /// The share of the unreliability that goes with cuts whose probabilities have this sum.
  [[nodiscard]] Real share_saved(Real mended) const;
  /// Of the parts that are in a cut, the largest share first, and with no `birnbaum`.
  [[nodiscard]] std::vector<Importance> importance() const;
  /// The mean length of an outage. Each part must be repairable, or else never work.
  [[nodiscard]] Real duration() const;

 private:
  std::span<const LikelyCut> cuts_;
  Real sum_;
  /// The mean number of cuts that are down, which gives that unreliability.
  Real load_;
};

}  // namespace weft::report
