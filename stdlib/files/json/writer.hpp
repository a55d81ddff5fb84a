#pragma once

#include <string>

#include "runtime/eval/value.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// One line of JSON. Throws `Error` for a function, which has no such form.
std::string to_json(const Value& value, const Budget& budget);

}  // namespace weft
