#pragma once

#include "lang/ast.hpp"
#include "runtime/eval/resolver.hpp"

namespace weft {

/// Writes the code of every routine of a resolved script, and gives the one that runs the script.
/// Where the function of a call is known, its arguments are checked. Throws `ScriptError`.
const Routine& compile(const ast::Tree& tree, const Resolution& names);

}  // namespace weft
