#pragma once

#include <cmath>
#include <compare>
#include <cstdint>

namespace weft {

/// A double whose exponent does not run out. It rounds exactly as a double does.
///
/// The value is mantissa * 2^(512 * scale). The mantissa is rescaled only when it leaves
/// [2^-256, 2^256), so ordinary values have scale 0 and cost little more than a double.
/// Far beyond the range that users may see, the exponent saturates; it never reaches zero.
/// In a large unit the compiler runs out of its allowance for inlining, so the arithmetic insists.
class Real {
 public:
  constexpr Real() = default;
  [[gnu::always_inline]] Real(double value) : Real(value, 0) {}

  /// value * 2^exponent.
  static Real scaled(double value, std::int64_t exponent);

  /// The nearest double: 0 or infinity outside a double's range.
  [[nodiscard]] double to_double() const { return scale_ == 0 ? mantissa_ : far_to_double(); }

  /// As std::frexp: a fraction of size in [0.5, 1) and its power of two.
  struct Parts {
    double fraction;
    std::int64_t exponent;
  };
  [[nodiscard]] Parts parts() const;

  [[nodiscard]] bool is_zero() const { return mantissa_ == 0; }
  [[nodiscard]] bool is_finite() const { return std::isfinite(mantissa_); }
  [[nodiscard]] bool is_nan() const { return std::isnan(mantissa_); }
  /// Whether a double holds this value with all its digits.
  [[nodiscard]] bool fits_double() const { return scale_ == 0 || std::isnormal(far_to_double()); }
  /// Whether the decimal exponent is within ±10^9, past which too few digits are right.
  [[nodiscard]] bool in_range() const;

  [[gnu::always_inline]] friend Real operator*(Real a, Real b) {
    return {a.mantissa_ * b.mantissa_, a.scale_ + b.scale_};
  }
  [[gnu::always_inline]] friend Real operator/(Real a, Real b) {
    return {a.mantissa_ / b.mantissa_, a.scale_ - b.scale_};
  }
  [[gnu::always_inline]] friend Real operator+(Real a, Real b) {
    return a.scale_ == b.scale_ ? Real(a.mantissa_ + b.mantissa_, a.scale_) : add_unaligned(a, b);
  }
  friend Real operator-(Real a) {
    a.mantissa_ = -a.mantissa_;
    return a;
  }
  friend Real operator-(Real a, Real b) { return a + -b; }
  Real& operator+=(Real other) { return *this = *this + other; }
  Real& operator*=(Real other) { return *this = *this * other; }

  friend bool operator==(Real a, Real b) = default;
  friend std::partial_ordering operator<=>(Real a, Real b) {
    return a.scale_ == b.scale_ ? a.mantissa_ <=> b.mantissa_ : (a - b).mantissa_ <=> 0.0;
  }

  /// A sum of products, which is much faster than + and * where the scale seldom changes.
  class ProductSum;

 private:
  static constexpr std::int64_t max_scale = std::int64_t{1} << 40U;

  [[gnu::always_inline]] Real(double mantissa, std::int64_t scale)
      : mantissa_(mantissa), scale_(scale) {
    const double size = std::abs(mantissa);
    if (mantissa == 0) {
      scale_ = 0;
    } else if (!(size >= 0x1p-256 && size < 0x1p256 && std::abs(scale) <= max_scale)) [[unlikely]] {
      *this = rescaled(mantissa, scale);
    }
  }

  static Real rescaled(double mantissa, std::int64_t scale);
  static Real add_unaligned(Real a, Real b);
  [[nodiscard]] double far_to_double() const;

  double mantissa_ = 0;
  std::int64_t scale_ = 0;
};

class Real::ProductSum {
 public:
  ProductSum(Real a, Real b) : run_(a.mantissa_ * b.mantissa_), scale_(a.scale_ + b.scale_) {}

  void add(Real a, Real b) {
    if (a.scale_ + b.scale_ != scale_) [[unlikely]] {
      earlier_ = total();
      run_ = 0;
      scale_ = a.scale_ + b.scale_;
    }
    run_ += a.mantissa_ * b.mantissa_;
  }

  [[nodiscard]] Real total() const {
    return earlier_.is_zero() ? Real(run_, scale_) : earlier_ + Real(run_, scale_);
  }

 private:
  Real earlier_;
  double run_;
  std::int64_t scale_;
};

Real abs(Real x);
Real sqrt(Real x);
Real exp(Real x);
Real pow(Real base, Real exponent);
double log(Real x);
double log2(Real x);
double log10(Real x);

}  // namespace weft
