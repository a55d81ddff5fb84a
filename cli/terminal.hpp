#pragma once

#include <cstddef>
#include <cstdio>
#include <string>
#include <string_view>

#include "lang/diagnostic.hpp"

namespace weft::cli {

/// Flushes at once, so that output shows as it is made and a failed write stops the script.
void write(std::FILE* stream, std::string_view text);

/// Writes to standard error; in colour on a terminal, unless NO_COLOR is set.
void show_error(const Diagnostic& diagnostic);
/// The same for the exception that is being handled.
void show_current_error();

/// Whether the stream is a terminal that understands escape sequences.
bool is_smart_terminal(std::FILE* stream);

/// The text, with its middle left out if it is more than standard output's terminal shows at once.
/// With `cuts_lines`, long lines lose their ends rather than wrap.
std::string cut_to_screen(std::string_view text, bool cuts_lines);

}  // namespace weft::cli
