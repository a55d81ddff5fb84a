#include "runtime/number/real.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

namespace weft {
namespace {

constexpr int scale_bits = 512;

long double precise_log2(Real x) {
  const auto [fraction, exponent] = x.parts();
  return std::log2(static_cast<long double>(fraction)) + static_cast<long double>(exponent);
}

Real exp2(long double exponent) {
  const long double bounded = std::clamp(exponent, -0x1p60L, 0x1p60L);
  const long double whole = std::floor(bounded);
  return Real::scaled(static_cast<double>(std::exp2(bounded - whole)),
                      static_cast<std::int64_t>(whole));
}

}  // namespace

Real Real::rescaled(double mantissa, std::int64_t scale) {
  Real result;
  if (std::isfinite(mantissa)) {
    for (; std::abs(mantissa) >= 0x1p256; ++scale) {
      mantissa *= 0x1p-512;
    }
    for (; std::abs(mantissa) < 0x1p-256; --scale) {
      mantissa *= 0x1p512;
    }
    result.scale_ = std::clamp(scale, -max_scale, max_scale);
  }
  result.mantissa_ = mantissa;
  return result;
}

Real Real::add_unaligned(Real a, Real b) {
  if (a.is_zero() || !b.is_finite()) {
    return b;
  }
  if (b.is_zero() || !a.is_finite()) {
    return a;
  }
  if (a.scale_ < b.scale_) {
    std::swap(a, b);
  }
  return a.scale_ - b.scale_ > 1 ? a : Real(a.mantissa_ + b.mantissa_ * 0x1p-512, a.scale_);
}

Real Real::scaled(double value, std::int64_t exponent) {
  const Real start(value);
  return {std::ldexp(start.mantissa_, static_cast<int>(exponent % scale_bits)),
          start.scale_ + exponent / scale_bits};
}

double Real::far_to_double() const {
  return std::ldexp(mantissa_,
                    static_cast<int>(std::clamp<std::int64_t>(scale_, -4, 4)) * scale_bits);
}

Real::Parts Real::parts() const {
  int exponent = 0;
  const double fraction = std::frexp(mantissa_, &exponent);
  return {fraction, exponent + scale_ * scale_bits};
}

bool Real::in_range() const { return scale_ == 0 || std::abs(log10(abs(*this))) < 1e9 + 0.5; }

Real abs(Real x) { return x < 0 ? -x : x; }

Real sqrt(Real x) {
  const auto [fraction, exponent] = x.parts();
  const std::int64_t odd = exponent & 1;
  return Real::scaled(std::sqrt(odd != 0 ? 2 * fraction : fraction), (exponent - odd) / 2);
}

Real exp(Real x) {
  const double power = x.to_double();
  if (std::abs(power) < 700 || !x.is_finite()) {
    return std::exp(power);
  }
  return exp2(power * std::numbers::log2e_v<long double>);
}

Real pow(Real base, Real exponent) {
  const double power = exponent.to_double();
  const double plain = std::pow(base.to_double(), power);
  const bool special = base.is_zero() || !base.is_finite() || !exponent.is_finite();
  if (special || (base.fits_double() && (std::isnormal(plain) || std::isnan(plain)))) {
    return plain;
  }
  const double sign = base < 0 ? std::pow(-1.0, power) : 1.0;
  return sign * exp2(precise_log2(abs(base)) * power);
}

double log(Real x) {
  return x.fits_double() ? std::log(x.to_double())
                         : static_cast<double>(precise_log2(x) * std::numbers::ln2_v<long double>);
}

double log2(Real x) {
  return x.fits_double() ? std::log2(x.to_double()) : static_cast<double>(precise_log2(x));
}

double log10(Real x) {
  return x.fits_double() ? std::log10(x.to_double())
                         : static_cast<double>(precise_log2(x) * std::log10(2.0L));
}

}  // namespace weft
