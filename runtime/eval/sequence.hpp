#pragma once

#include <cstddef>
#include <span>

#include "runtime/eval/value.hpp"
#include "runtime/support/budget.hpp"

/// Lists and strings, which these functions join, cut and look into without copying long ones.
/// Each takes time logarithmic in the length, so a loop that grows or shrinks one is not quadratic.
namespace weft::sequence {

/// The number of items in a list, or of characters in a string.
std::size_t length(const Value& sequence);
/// The number of items in a list, or of bytes in a string.
std::size_t size(const Value& sequence);

/// An item of a list, below its length.
const Value& item(const Value& list, std::size_t index);

/// Of two lists, or two strings. Throws `OutOfReach` unless the result would fit in memory whole.
Value concatenate(const Value& left, const Value& right, const Budget& budget);
/// The same for any number of strings.
Value concatenate(std::span<const Value> strings, const Budget& budget);

/// The items or characters from `from` up to `to`, where `from <= to <= length`. The first slice of
/// a sequence that lies in one piece takes time linear in the result.
Value slice(const Value& sequence, std::size_t from, std::size_t to);

}  // namespace weft::sequence

namespace weft {

/// These throw `OutOfReach` unless one of that size fits in memory.
void require_list(double items, const Budget& budget);
void require_string(double bytes, const Budget& budget);

}  // namespace weft
