#pragma once

#include "lang/diagnostic.hpp"

namespace weft {

/// What to tell the user about the exception that is being handled, whatever its type.
Diagnostic current_diagnostic();

}  // namespace weft
