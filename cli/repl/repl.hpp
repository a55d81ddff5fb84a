#pragma once

#include "cli/options.hpp"

namespace weft::cli {

/// Reads inputs from the terminal and shows their values, until :quit or Ctrl-D.
void run_repl(const Options& options);

}  // namespace weft::cli
