#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace weft {

/// The text of a file as UTF-8 with "\n" line ends and no byte-order mark. Unless the encoding is
/// named, the bytes may be UTF-8, UTF-16, UTF-32 or Windows-1252. Throws Error, naming `file`, if
/// they are not text; `advice` then ends the hint.
[[nodiscard]] std::string decode_text(std::string bytes, std::string_view file,
                                      const std::string& encoding = "",
                                      std::string_view advice = "");

/// A word that decode_text, left to itself, makes into an unlikely one.
struct Misreading {
  std::size_t line;
  std::string word;
  const char* encoding;
  const char* other;
};
[[nodiscard]] std::optional<Misreading> find_misreading(std::string_view bytes);

[[nodiscard]] bool is_utf8(std::string_view bytes);

/// One Unicode character as UTF-8; empty if there is none with this number.
[[nodiscard]] std::string to_utf8(char32_t character);

}  // namespace weft
