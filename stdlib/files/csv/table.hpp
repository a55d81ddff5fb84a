#pragma once

#include <string>
#include <vector>

#include "runtime/eval/value.hpp"
#include "runtime/support/budget.hpp"

namespace weft::formats {

/// A list of records as CSV, with a column for each field that any of them has.
std::string write_table(const std::vector<Value>& rows, const Budget& budget);

}  // namespace weft::formats
