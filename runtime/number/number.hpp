#pragma once

#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>
#include <limits>
#include <utility>

#include "runtime/number/real.hpp"

namespace weft {

/// A number that does not fit in a machine word: a large integer, a fraction or a wide real.
struct BoxedNumber;
void retain(const BoxedNumber* box) noexcept;
void release(const BoxedNumber* box) noexcept;

/// An integer of any size, a fraction or a real, with Python's arithmetic. It is never NaN.
/// An operation with no answer, or with one that is out of range, throws Error.
class Number {
 public:
  /// From narrowest to widest: an operation gives the wider kind of its operands.
  enum class Kind : std::uint8_t { integer, fraction, real };

  Number() = default;
  template <std::signed_integral T>
  Number(T value) : word_{.integer = value} {}
  [[gnu::always_inline]] Number(double value) : form_(Form::plain), word_{.real = value} {
    if (!std::isnormal(value) && value != 0 && !std::isinf(value)) [[unlikely]] {
      *this = Number(Real(value));
    }
  }
  Number(Real value);
  /// It shares the box.
  explicit Number(const BoxedNumber& box) : form_(Form::boxed), word_{.box = &box} { retain(&box); }

  // In a large unit the compiler would leave these as calls.
  [[gnu::always_inline]] Number(const Number& other) noexcept
      : form_(other.form_), word_(other.word_) {
    if (form_ == Form::boxed) [[unlikely]] {
      retain(word_.box);
    }
  }
  [[gnu::always_inline]] Number(Number&& other) noexcept : form_(other.form_), word_(other.word_) {
    if (form_ == Form::boxed) [[unlikely]] {
      other.form_ = Form::small;
      other.word_ = {};
    }
  }
  [[gnu::always_inline]] Number& operator=(Number other) noexcept {
    std::swap(form_, other.form_);
    std::swap(word_, other.word_);
    return *this;
  }
  [[gnu::always_inline]] ~Number() {
    if (form_ == Form::boxed) [[unlikely]] {
      release(word_.box);
    }
  }

  static Number infinity() { return std::numeric_limits<double>::infinity(); }

  /// The value if it is stored that way, else null. It is boxed only if it must be, and a double
  /// here is normal, zero or infinite.
  [[nodiscard]] const std::int64_t* if_int64() const {
    return form_ == Form::small ? &word_.integer : nullptr;
  }
  [[nodiscard]] const double* if_double() const {
    return form_ == Form::plain ? &word_.real : nullptr;
  }
  [[nodiscard]] const BoxedNumber* if_boxed() const {
    return form_ == Form::boxed ? word_.box : nullptr;
  }
  /// Whether the two are stored alike. Equal numbers may not be.
  [[nodiscard]] bool is_copy_of(const Number& other) const {
    return form_ == other.form_ &&
           std::bit_cast<std::uint64_t>(word_) == std::bit_cast<std::uint64_t>(other.word_);
  }

  [[nodiscard]] Kind kind() const;
  [[nodiscard]] bool is_integer() const { return kind() == Kind::integer; }
  [[nodiscard]] bool is_finite() const {
    return if_double() == nullptr || std::isfinite(*if_double());
  }

  /// The nearest real.
  [[nodiscard]] Real real() const { return if_double() != nullptr ? *if_double() : other_real(); }
  /// The nearest double: 0 or infinity outside a double's range.
  [[nodiscard]] double to_double() const { return real().to_double(); }

 private:
  [[nodiscard]] Real other_real() const;

  // Not a variant, whose copies take several times as long to run and to compile.
  enum class Form : std::uint8_t { small, plain, boxed };
  union Word {
    std::int64_t integer;
    double real;
    const BoxedNumber* box;
  };

  Form form_ = Form::small;
  Word word_{};
};

namespace detail {
Number add(const Number& a, const Number& b);
std::strong_ordering compare(const Number& a, const Number& b);
}  // namespace detail

[[gnu::always_inline]] inline Number operator+(const Number& a, const Number& b) {
  std::int64_t sum = 0;
  const bool small = a.if_int64() != nullptr && b.if_int64() != nullptr &&
                     !__builtin_add_overflow(*a.if_int64(), *b.if_int64(), &sum);
  if (small) return sum;
  return detail::add(a, b);
}
inline Number& operator+=(Number& a, const Number& b) { return a = a + b; }
Number operator-(const Number& a, const Number& b);
Number operator-(const Number& a);
Number operator*(const Number& a, const Number& b);
/// True division: two integers give a real.
Number operator/(const Number& a, const Number& b);
Number floor_divide(const Number& a, const Number& b);
/// The remainder of floor_divide, with the sign of b.
Number operator%(const Number& a, const Number& b);
Number pow(const Number& base, const Number& exponent);

/// Compares exact values, across kinds.
[[gnu::always_inline]] inline std::strong_ordering operator<=>(const Number& a, const Number& b) {
  const bool small = a.if_int64() != nullptr && b.if_int64() != nullptr;
  if (small) return *a.if_int64() <=> *b.if_int64();
  return detail::compare(a, b);
}
inline bool operator==(const Number& a, const Number& b) { return std::is_eq(a <=> b); }

}  // namespace weft
