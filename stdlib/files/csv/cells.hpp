#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "stdlib/files/arc_maker.hpp"
#include "stdlib/files/csv/layout.hpp"

namespace weft::formats::csv {

/// The number with a point for its decimal comma; empty unless it is one, as "0,99" and "9,5 %"
/// are.
[[nodiscard]] std::string with_decimal_point(std::string_view cell);

/// Adds the items of a Python dictionary, such as {'length': 5}. Their names go to `names`. False
/// if the cell is none.
bool read_dictionary(std::string_view cell, std::vector<Attribute>& attributes,
                     std::deque<std::string>& names);

/// The rows below a header, and the values in their cells.
class Body {
 public:
  Body(std::string_view text, const Layout& layout, Reading& reading)
      : rows_(text, layout.dialect), layout_(layout), reading_(reading) {}

  /// Moves the reading to the next row, and throws Error if that is malformed. False at the end.
  bool next();
  [[nodiscard]] const Rows& row() const { return rows_; }
  /// Throws Error if the row has too many cells, or lacks some that would shift the others.
  void check_width() const;
  /// Warns of a cell that seems to hold whole rows, as between two stray quotes.
  void doubt_quotes() const;
  /// Whether the row says just what the header does.
  [[nodiscard]] bool repeats_header() const;

  /// Empty past the last.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < rows_.cells().size() ? rows_.cells()[column] : "";
  }
  /// Without an apostrophe that only marks it as text.
  [[nodiscard]] std::string_view text(std::size_t column) const;
  AttributeValue value(std::size_t column);

  /// The comments so far that have a cell for each column, and so may be rows.
  [[nodiscard]] const std::vector<Row>& rows_in_comments() const { return rows_in_comments_; }

 private:
  /// What the numbers between semicolons show about the point, or about the comma.
  struct Mark {
    char sign;
    /// Whether some number has it where it can part no thousands.
    bool is_decimal = false;
    /// The first number in which it may.
    std::string doubtful = {};
    Line line = 0;
    std::size_t column = 0;
  };

  void note_marks(std::size_t column);
  void doubt_thousands();
  void keep_comments();

  Rows rows_;
  const Layout& layout_;
  Reading& reading_;
  std::vector<Row> rows_in_comments_;
  Mark point_{'.'};
  Mark comma_{','};
  /// For each column, whether it has a whole number.
  std::vector<bool> has_whole_ = std::vector<bool>(max_columns + 1);
};

}  // namespace weft::formats::csv
