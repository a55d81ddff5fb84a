#pragma once

#include "cli/report/request.hpp"
#include "runtime/eval/interpreter.hpp"
#include "stdlib/report/subject.hpp"

namespace weft::cli {

/// Reads the file, or runs the script, and finds in its network what the options name.
report::Subject read_subject(const Request& request, Interpreter& interpreter);

}  // namespace weft::cli
