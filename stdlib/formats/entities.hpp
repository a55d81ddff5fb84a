#pragma once

#include <string>
#include <string_view>

namespace weft::formats {

/// Replaces HTML's entities, such as "&amp;", "&oacute;" and "&#243;". Any other "&" stays.
[[nodiscard]] std::string decode_entities(std::string_view text);

}  // namespace weft::formats
