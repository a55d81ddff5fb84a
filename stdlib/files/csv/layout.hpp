#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "stdlib/files/csv/sample.hpp"
#include "stdlib/files/options.hpp"
#include "stdlib/files/reading.hpp"

namespace weft::formats::csv {

/// How a table is laid out. The first rows decide that.
struct Layout {
  Dialect dialect = {};
  /// The rows stand below this line. Above are the header and any title.
  std::size_t last_heading_line = 0;
  bool has_header = false;
  /// A column that has no name is called by its place.
  std::vector<std::string> names = {};
  std::size_t from = 0;
  std::size_t to = 1;
  /// Why the layout that fits best may still be a misreading.
  std::vector<Doubt> doubts = {};
};

/// What a column without a name is called: "column3" for column 2.
[[nodiscard]] std::string column_name(std::size_t column);

/// It has fewer than two names if the text is no table of arcs.
[[nodiscard]] Layout find_layout(std::string_view text, Source source, const LoadOptions& options);
/// For any table with a header. It has no names if the text has no row.
[[nodiscard]] Layout find_record_layout(std::string_view text, Source source);

}  // namespace weft::formats::csv
