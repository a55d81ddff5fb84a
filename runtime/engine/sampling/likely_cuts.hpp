#pragma once

#include "runtime/engine/sampling/remnant.hpp"
#include "runtime/number/real.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// Some sets of elements whose loss parts the terminals, the likeliest of arcs among them.
/// They are sampled directly, so that no failure with a simple cause can be overlooked.
class LikelyCuts {
 public:
  /// Room for a flag on each element, all clear between calls. One serves one thread.
  using Flags = std::vector<bool>;

  LikelyCuts() = default;
  LikelyCuts(const Remnant& whole, std::span<const double> rates, const Budget& budget);

  /// The sum of the cuts' probabilities.
  [[nodiscard]] Real total() const { return total_; }

  /// Karp and Luby's estimator: the mean is the chance that any of the cuts fails, over total().
  [[nodiscard]] double sample(Random& random, Flags& is_down) const;

  /// Whether any of the cuts is wholly down.
  [[nodiscard]] bool explain(const Remnant& remnant, Flags& is_down) const;

 private:
  [[nodiscard]] std::ptrdiff_t count_down(const Flags& is_down) const;

  std::vector<std::vector<Element>> cuts_;
  /// The running sum of their probabilities, over the total.
  std::vector<double> shares_;
  Real total_;
  /// The elements that are in any cut, and the q of every element.
  std::vector<Element> members_;
  std::vector<double> chances_;
};

}  // namespace weft
