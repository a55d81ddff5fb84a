#pragma once

#include <cstdint>

#include "runtime/questions/approximations.hpp"

namespace weft::report {

/// The share of the time that something is down, and how well it is known.
struct Figure {
  enum class Method : std::uint8_t { exact, bounds, estimate };

  /// A figure that may be further off than this is told as an upper bound.
  static constexpr double rough_error = 0.05;

  static Figure exactly(Real value) { return {Method::exact, value, value, value}; }
  static Figure within(Interval bounds) {
    Figure figure{Method::bounds, (bounds.low + bounds.high) / 2, bounds.low, bounds.high};
    figure.is_loose = !figure.is_as_close_as(rough_error);
    if (figure.is_loose) figure.value = bounds.high;
    return figure;
  }

  [[nodiscard]] bool is_as_close_as(double error) const {
    return !is_loose && high - value <= error * value;
  }

  Method method = Method::exact;
  /// With bounds, their middle; or if they are loose, the upper one.
  Real value{};
  /// Certain for bounds, and a 95% interval for an estimate.
  Real low{};
  Real high{};
  bool is_loose = false;
};

}  // namespace weft::report
