#pragma once

#include <string>
#include <string_view>

namespace weft::formats {

/// The names that are known: all of HTML 4, or only those up to Latin-1.
enum class Entities : bool { html, latin1 };

/// Replaces HTML's entities, such as "&amp;", "&oacute;" and "&#243;". Any other "&" stays.
[[nodiscard]] std::string decode_entities(std::string_view text, Entities known = Entities::html);

/// Text that stays text in XML, SVG and HTML, also in an attribute. A control character, which XML
/// cannot hold, becomes U+FFFD.
[[nodiscard]] std::string escape_markup(std::string_view text);

}  // namespace weft::formats
