#pragma once

#include <string>
#include <vector>

#include "runtime/number/real.hpp"

namespace weft::pictures {

/// A scale with round ends. Its values may lie far outside a double's range.
class Axis {
 public:
  struct Tick {
    double place;
    std::string text;
    /// On a log axis, the power of the text "10".
    std::string exponent{};
  };

  /// The ends must be finite, and on a log axis positive. With `is_whole`, ticks are integers.
  Axis(Real least, Real most, bool is_log, bool is_whole, double most_steps);

  /// 0 at the low end, and 1 at the high end.
  [[nodiscard]] double place(Real value) const;
  [[nodiscard]] std::vector<Tick> ticks() const;
  /// The places of 2, 3, ... 9 times each power of ten, where there are few of those.
  [[nodiscard]] std::vector<double> minor_ticks() const;

 private:
  bool is_log_;
  /// On a log axis, these are exponents.
  Real low_;
  Real step_;
  int steps_ = 1;
};

}  // namespace weft::pictures
