#pragma once

#include <string>

#include "runtime/eval/value.hpp"
#include "runtime/support/budget.hpp"
#include "stdlib/files/contents.hpp"
#include "stdlib/files/text.hpp"

namespace weft {

/// One line of JSON. Throws `Error` for a function, which has no such form.
std::string to_json(const Value& value, const Budget& budget);

}  // namespace weft

namespace weft::formats::json {

/// As node-link JSON.
void write_network(const Contents& contents, Text& out);

std::string spelled(const NodeId& id);
/// The members of "graph".
std::string ends_of(const Contents& contents);
/// Each after a comma. A line may hold a number outside a double's range, which a file keeps from
/// other programs.
std::string members(Attributes attributes, bool is_line = false);

}  // namespace weft::formats::json
