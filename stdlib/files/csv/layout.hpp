#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace weft::formats::csv {

/// Why the layout that fits best may still be a misreading.
struct Doubt {
  std::size_t line;
  const char* message;
  const char* hint;
};

/// How a table of arcs is laid out.
struct Layout {
  char separator = ' ';
  /// The arcs stand below this line. Above are the header and any title.
  std::size_t last_heading_line = 0;
  bool has_header = false;
  /// A column that has no name is called by its place, as in "column3".
  std::vector<std::string> names;
  std::size_t from = 0;
  std::size_t to = 1;
  std::optional<Doubt> doubt = {};
};

/// Judges by the first rows. The layout has fewer than two names if the text is no table.
[[nodiscard]] Layout find_layout(std::string_view text);

/// The number with a point for its decimal comma; empty unless it is one, as "0,99" and "9,5 %"
/// are.
[[nodiscard]] std::string with_decimal_point(std::string_view cell);

}  // namespace weft::formats::csv
