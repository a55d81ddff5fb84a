#include "stdlib/pictures/axis.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/number/text.hpp"

namespace weft::pictures {
namespace {

/// A value that misses a tick by this share of a step is on it, but for rounding.
constexpr double slack = 1e-6;

/// The least of 1, 2 and 5 times a power of ten that is no less.
Real round_step(Real rough) {
  const Real unit = pow(Real(10), Real(std::floor(log10(rough))));
  for (const double factor : {1, 2, 5}) {
    if (unit * (factor + slack) >= rough) return unit * factor;
  }
  return unit * 10;
}

}  // namespace

Axis::Axis(Real least, Real most, bool is_log, bool is_whole, double most_steps) : is_log_(is_log) {
  if (is_log) {
    least = log10(least);
    most = log10(most);
  }
  const Real size = std::max(abs(least), abs(most));
  if (most - least <= size * 1e-13) {
    const Real reach = is_log || size.is_zero() ? Real(0.5) : size * 0.1;
    least = least - reach;
    most = most + reach;
  }
  step_ = round_step((most - least) / most_steps);
  if (is_log || is_whole) step_ = std::max<Real>(step_, 1);
  const double first = std::floor((least / step_).to_double() + slack);
  low_ = step_ * first;
  steps_ = std::max(1, static_cast<int>(std::ceil((most / step_).to_double() - slack) - first));
}

double Axis::place(Real value) const {
  return (((is_log_ ? Real(log10(value)) : value) - low_) / step_).to_double() / steps_;
}

std::vector<Axis::Tick> Axis::ticks() const {
  const double first = std::round((low_ / step_).to_double());
  const double largest = std::max(std::abs(first), std::abs(first + steps_));
  const std::string spec =
      fmt::format(".{:.0f}g", std::clamp(std::log10(largest) + 2.5, 6.0, 15.0));
  std::vector<Tick> ticks;
  for (int i = 0; i <= steps_; ++i) {
    const double place = i / static_cast<double>(steps_);
    const Real value = step_ * (first + i);
    if (!is_log_) {
      ticks.push_back({place, format_number(value, spec)});
    } else if (const auto power = std::llround(value.to_double()); power == 0) {
      ticks.push_back({place, "1"});
    } else {
      ticks.push_back({place, "10", fmt::format("{}{}", power < 0 ? "−" : "", std::abs(power))});
    }
  }
  return ticks;
}

std::vector<double> Axis::minor_ticks() const {
  std::vector<double> places;
  for (int i = 0; is_log_ && step_ == 1 && steps_ <= 3 && i < steps_; ++i) {
    for (int factor = 2; factor < 10; ++factor) places.push_back((i + std::log10(factor)) / steps_);
  }
  return places;
}

}  // namespace weft::pictures
