#pragma once

#include <boost/variant2/variant.hpp>
#include <compare>
#include <concepts>
#include <cstdint>
#include <limits>
#include <utility>

#include "runtime/number/real.hpp"
#include "runtime/support/ref.hpp"

namespace weft {

/// A number that does not fit in a machine word: a large integer, a fraction or a wide real.
struct BoxedNumber;
void intrusive_ptr_add_ref(const BoxedNumber* box) noexcept;
void intrusive_ptr_release(const BoxedNumber* box) noexcept;

/// An integer of any size, a fraction or a real, with Python's arithmetic. It is never NaN.
/// An operation with no answer, or with one that is out of range, throws Error.
class Number {
 public:
  /// From narrowest to widest: an operation gives the wider kind of its operands.
  enum class Kind : std::uint8_t { integer, fraction, real };

  using Box = Ref<const BoxedNumber>;
  /// A value is boxed only if it must be. A double here is normal, zero or infinite.
  using Storage = boost::variant2::variant<std::int64_t, double, Box>;

  Number() = default;
  // In a large unit the compiler would leave these as calls into the variant.
  [[gnu::always_inline, gnu::flatten]] Number(const Number&) = default;
  [[gnu::always_inline, gnu::flatten]] Number(Number&&) noexcept = default;
  Number& operator=(const Number&) = default;
  [[gnu::always_inline, gnu::flatten]] Number& operator=(Number&&) noexcept = default;
  [[gnu::always_inline, gnu::flatten]] ~Number() = default;

  template <std::signed_integral T>
  Number(T value) : storage_(static_cast<std::int64_t>(value)) {}
  Number(double value) : storage_(value) {
    if (!std::isnormal(value) && value != 0) [[unlikely]] {
      *this = Number(Real(value));
    }
  }
  Number(Real value);
  explicit Number(Box box) : storage_(std::move(box)) {}

  static Number infinity() { return std::numeric_limits<double>::infinity(); }

  [[nodiscard]] const Storage& storage() const { return storage_; }
  /// The value if it is stored that way, else null.
  [[nodiscard]] const std::int64_t* if_int64() const { return get_if<std::int64_t>(&storage_); }
  [[nodiscard]] const double* if_double() const { return get_if<double>(&storage_); }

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

  Storage storage_;
};

namespace detail {
Number add(const Number& a, const Number& b);
std::strong_ordering compare(const Number& a, const Number& b);
}  // namespace detail

inline Number operator+(const Number& a, const Number& b) {
  std::int64_t sum = 0;
  const bool small = a.if_int64() != nullptr && b.if_int64() != nullptr &&
                     !__builtin_add_overflow(*a.if_int64(), *b.if_int64(), &sum);
  if (small) return sum;
  if (a.if_double() != nullptr && b.if_double() != nullptr &&
      std::isnormal(*a.if_double() + *b.if_double())) {
    return *a.if_double() + *b.if_double();
  }
  return detail::add(a, b);
}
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
inline std::strong_ordering operator<=>(const Number& a, const Number& b) {
  const bool small = a.if_int64() != nullptr && b.if_int64() != nullptr;
  if (small) return *a.if_int64() <=> *b.if_int64();
  if (a.if_double() != nullptr && b.if_double() != nullptr) {
    return static_cast<int>(*a.if_double() > *b.if_double()) <=>
           static_cast<int>(*a.if_double() < *b.if_double());
  }
  return detail::compare(a, b);
}
inline bool operator==(const Number& a, const Number& b) { return std::is_eq(a <=> b); }

}  // namespace weft
