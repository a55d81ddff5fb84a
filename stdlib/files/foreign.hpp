#pragma once

#include <string_view>

/// Formats that Weft does not read, and that must not pass for an edge list.
namespace weft::formats {

/// Throws Error, naming the format, if the extension or the text is that of such a one.
void refuse_foreign_text(std::string_view text, std::string_view file);
/// The same for those that are no text.
void refuse_foreign_bytes(std::string_view bytes, std::string_view file);

}  // namespace weft::formats
