#pragma once

#include <cstddef>
#include <memory>

#include "lang/ast.hpp"
#include "lang/source.hpp"

namespace weft {

/// How deep expressions may stand inside one another.
inline constexpr std::size_t max_nesting = 256;
/// The size of the largest script, in bytes.
inline constexpr std::size_t max_source_size = std::size_t{1} << 28U;

/// Parses a script, or throws a `ScriptError` for its first syntax error.
ast::Tree parse(std::shared_ptr<const Source> source);

}  // namespace weft
