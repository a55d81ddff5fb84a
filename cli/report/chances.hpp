#pragma once

#include "cli/report/request.hpp"
#include "stdlib/report/subject.hpp"

namespace weft::cli {

/// Gives the subject's arcs and nodes the chances that the options say, and its premises. Throws
/// Error if anything that can fail is then left with no probability.
void apply_chances(const Request& request, report::Subject& subject, const Budget& budget);

}  // namespace weft::cli
