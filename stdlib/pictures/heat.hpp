#pragma once

#include <string>
#include <vector>

#include "runtime/number/real.hpp"
#include "stdlib/pictures/svg.hpp"

namespace weft::pictures {

/// A finite value for each arc or node, and the scale on which a map shows them.
struct Heat {
  /// From the least value to the greatest.
  static Heat of_values(std::vector<Real> values);
  /// From 0, in per cent.
  static Heat of_shares(std::vector<Real> shares, std::string title);

  /// From 0 at the low end of the scale to 1 at the high end.
  [[nodiscard]] double level(std::size_t item) const;
  [[nodiscard]] std::string text(Real value) const;
  /// Draws the scale, on one line that starts at `left`.
  void draw_key(Svg& svg, Point left) const;

  std::vector<Real> values{};
  Real low{};
  Real high{};
  std::string title{};
  /// Else a value is told as a plain number.
  std::string (*wording)(Real) = nullptr;
};

/// From a quiet grey-blue at 0, through amber, to red at 1. It grows darker all the way.
std::string heat_colour(double level);

}  // namespace weft::pictures
