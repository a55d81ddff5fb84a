#pragma once

#include <string>
#include <string_view>

#include "runtime/eval/host.hpp"
#include "stdlib/report/findings.hpp"

namespace weft::report {

/// The text of script.js or of style.css, by its stem. The build embeds them.
std::string_view page_file(std::string_view name);

/// Each text is escaped, but not the markup.
std::string card(std::string_view title, std::string_view summary, std::string_view markup,
                 std::string_view kind = "");

/// If no map can be drawn, it says why.
std::string map_card(const Findings& findings, const Host& host);
/// Empty if too few points are known.
std::string curve_card(const Findings& findings);

}  // namespace weft::report
