#pragma once

#include "runtime/eval/library.hpp"

namespace weft {

/// The standard library, to give to an `Interpreter`. A host may define more in it first.
Library standard_library();

}  // namespace weft
