#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "runtime/questions/question.hpp"
#include "runtime/questions/reliability/replay.hpp"

namespace weft {

/// The reliability as some arcs vary, on one recorded circuit.
class Curve {
 public:
  /// `varies` sees each arc, node and risk that counts. Those that vary and have no lifetime all
  /// vary alike. Throws OutOfReach if the circuit is too large.
  Curve(const Question& question, const std::function<bool(const Arc&)>& varies);

  /// At each of `count` points, where an arc that varies has `chance(point, arc)`.
  [[nodiscard]] std::vector<Chance<Real>> at(
      std::size_t count, const std::function<Chance<Real>(std::size_t, const Arc&)>& chance) const;
  /// At each time, where the arcs that vary have lifetimes.
  [[nodiscard]] std::vector<Chance<Real>> at_times(std::span<const Real> times) const;

  [[nodiscard]] std::vector<const Arc*> varying() const;

 private:
  struct Input {
    Ref<const Arc> arc;
    /// Nothing if it varies.
    std::optional<Chance<Real>> fixed;
  };

  const Budget& budget_;
  std::vector<Input> inputs_;
  std::optional<Replay> replay_;
};

}  // namespace weft
