#pragma once

#include <compare>
#include <cstddef>

#include "runtime/eval/value.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// Numbers are equal by value, and records in any order of fields. Values of different types are
/// unequal. Throws `Error` on meeting two functions or two networks, whose equality has no meaning.
bool equal(const Value& a, const Value& b, const Budget& budget);

/// The same for values that are `equal`.
std::size_t hash_of(const Value& value, const Budget& budget);

/// Orders two numbers, two strings by code point, or two lists by their first difference. Throws
/// `Error` for anything else.
std::strong_ordering compare(const Value& a, const Value& b, const Budget& budget);

}  // namespace weft
