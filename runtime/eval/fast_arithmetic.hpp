#pragma once

#include <cmath>
#include <cstdint>
#include <memory>

#include "lang/ast.hpp"
#include "runtime/eval/value.hpp"

/// The common cases of the operators, for the machine to inline. Each declines wherever a machine
/// word might not hold the answer that `Number` gives. `out` must own nothing.
namespace weft::fast {

using ast::Operator;

template <class T>
[[gnu::always_inline]] inline bool put(Value* out, T result) {
  std::construct_at(out, result);
  return true;
}

template <Operator Op, class T>
[[gnu::always_inline]] inline bool relation(T a, T b, Value* out) {
  switch (Op) {
    case Operator::equal: return put(out, a == b);
    case Operator::not_equal: return put(out, a != b);
    case Operator::less: return put(out, a < b);
    case Operator::less_equal: return put(out, a <= b);
    case Operator::greater: return put(out, a > b);
    case Operator::greater_equal: return put(out, a >= b);
    default: return false;
  }
}

template <Operator Op>
[[gnu::always_inline]] inline bool on_integers(std::int64_t a, std::int64_t b, Value* out) {
  std::int64_t result = 0;
  switch (Op) {
    case Operator::add: return !__builtin_add_overflow(a, b, &result) && put(out, result);
    case Operator::subtract: return !__builtin_sub_overflow(a, b, &result) && put(out, result);
    case Operator::multiply: return !__builtin_mul_overflow(a, b, &result) && put(out, result);
    case Operator::floor_divide: return a >= 0 && b > 0 && put(out, a / b);
    case Operator::modulo: return a >= 0 && b > 0 && put(out, a % b);
    default: return relation<Op>(a, b, out);
  }
}

template <Operator Op>
[[gnu::always_inline]] inline bool on_reals(double a, double b, Value* out) {
  double result = 0;
  switch (Op) {
    case Operator::add: result = a + b; break;
    case Operator::subtract: result = a - b; break;
    case Operator::multiply: result = a * b; break;
    case Operator::divide: result = b != 0 ? a / b : 0; break;
    default: return relation<Op>(a, b, out);
  }
  return std::isnormal(result) && put(out, result);
}

/// Reads a double, or an integer that a double holds exactly.
[[gnu::always_inline]] inline bool read_real(const Value& value, double& real) {
  constexpr std::int64_t exact = std::int64_t{1} << 53U;
  if (const double* stored = value.if_double()) {
    real = *stored;
    return true;
  }
  const std::int64_t* integer = value.if_int64();
  if (integer == nullptr || *integer > exact || *integer < -exact) return false;
  real = static_cast<double>(*integer);
  return true;
}

template <Operator Op>
[[gnu::always_inline]] inline bool apply(const Value& a, const Value& b, Value* out) {
  if (Op != Operator::divide && a.if_int64() != nullptr && b.if_int64() != nullptr) {
    return on_integers<Op>(*a.if_int64(), *b.if_int64(), out);
  }
  double x = 0;
  double y = 0;
  return read_real(a, x) && read_real(b, y) && on_reals<Op>(x, y, out);
}

}  // namespace weft::fast
