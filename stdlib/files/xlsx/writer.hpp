#pragma once

#include <string>
#include <vector>

#include "runtime/eval/value.hpp"
#include "runtime/support/budget.hpp"

namespace weft::formats::xlsx {

/// A workbook of one sheet, with a column for each field that any of the records has.
std::string write_table(const std::vector<Value>& records, const Budget& budget);

}  // namespace weft::formats::xlsx
