#pragma once

#include <string>
#include <vector>

#include "runtime/eval/value.hpp"
#include "runtime/support/budget.hpp"

namespace weft::formats {

/// A text as a cell of CSV. An apostrophe marks it as text if that is asked for, or if a
/// spreadsheet would run it.
std::string csv_cell(std::string_view text, bool needs_mark = false);

/// A list of records as CSV, with a column for each field that any of them has.
std::string write_table(const std::vector<Value>& rows, const Budget& budget);

}  // namespace weft::formats
