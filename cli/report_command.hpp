#pragma once

#include "cli/options.hpp"

namespace weft::cli {

/// `weft report`, whose own options are the `arguments`.
Status run_report(Options options);

}  // namespace weft::cli
