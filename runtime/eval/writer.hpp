#pragma once

#include <string>
#include <string_view>

#include "runtime/eval/value.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// How to write what Weft and JSON write differently. Lists and records look the same in both.
struct Notation {
  /// Any value but a list or a record.
  std::string (*atom)(const Value& value, const Budget& budget);
  std::string (*field_name)(std::string_view name);
};

/// The value on one line. It may be nested to any depth.
std::string write(const Value& value, Notation notation, const Budget& budget);

/// The text in double quotes, with JSON's escapes.
std::string quote(std::string_view text);

}  // namespace weft
