#pragma once

#include <string>
#include <vector>

#include "runtime/eval/value.hpp"
#include "stdlib/files/contents.hpp"
#include "stdlib/files/text.hpp"

namespace weft::formats::csv {

void write_network(const Contents& contents, Text& out);
/// With a column for each field that any of the records has.
std::string write_table(const std::vector<Value>& records, const Budget& budget);

}  // namespace weft::formats::csv
