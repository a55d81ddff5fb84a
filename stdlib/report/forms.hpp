#pragma once

#include <string>

#include "runtime/eval/host.hpp"
#include "runtime/eval/value.hpp"
#include "stdlib/report/findings.hpp"

/// The three forms of a report.
namespace weft::report {

/// The first rows of each list.
std::string as_text(const Findings& findings);

/// A record, for JSON. Its fields are in docs/report.md.
Value as_record(const Findings& findings);

/// HTML that needs no other file, and says everything with scripts off. If no map can be drawn, it
/// says why.
std::string as_page(const Findings& findings, const Host& host);

}  // namespace weft::report
