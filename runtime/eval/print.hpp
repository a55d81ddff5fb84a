#pragma once

#include <string>
#include <string_view>

#include "runtime/eval/value.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// The value as `print` shows it: a string bare, a table in columns, the rest as it is written.
std::string display(const Value& value, const Budget& budget);

/// The value under one of fmt's format specs, as in "{value:spec}".
std::string display(const Value& value, std::string_view spec, const Budget& budget);

/// A few words for an error message: `3`, `"abc"`, `a list of 20 items`, `a network`.
std::string describe(const Value& value);

}  // namespace weft
