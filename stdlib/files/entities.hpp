#pragma once

#include <string>
#include <string_view>

namespace weft::formats {

/// Replaces HTML's entities, such as "&amp;", "&oacute;" and "&#243;". Any other "&" stays.
[[nodiscard]] std::string decode_entities(std::string_view text);

/// Text that stays text in XML, SVG and HTML, also in an attribute. A control character, which XML
/// cannot hold, becomes U+FFFD.
[[nodiscard]] std::string escape_markup(std::string_view text);

}  // namespace weft::formats
