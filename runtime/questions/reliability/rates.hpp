#pragma once

#include <vector>

#include "runtime/engine/weight/sloped.hpp"
#include "runtime/questions/reliability.hpp"
#include "runtime/questions/reliability/recording.hpp"

namespace weft {

/// A probability, and its derivative as the q of each part grows by how often that part fails. The
/// derivative of an unreliability is then how often the whole fails.
using Rated = Sloped<Real>;

/// Gives parts their rated chances, alone or as the inputs of a circuit.
class Rates {
 public:
  /// Throws Error unless it has a probability.
  Chance<Rated> of(const Arc& part);
  /// Whether each part so far is repaired, or always works, or never does.
  [[nodiscard]] bool are_repaired() const { return are_repaired_; }

  /// For recording. It must not outlive this object.
  ChanceNumbers numbers();
  /// The value of each gate of a circuit that was recorded so.
  [[nodiscard]] std::vector<Rated> evaluate(const Circuit& circuit, const Budget& budget) const;

 private:
  std::vector<Chance<Rated>> inputs_;
  bool are_repaired_ = true;
};

Downtime downtime(const Chance<Rated>& chance, bool is_repaired);

}  // namespace weft
