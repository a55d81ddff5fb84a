#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace weft::formats::csv {

/// These start the rows in which `save` keeps what a list of arcs cannot. Other programs take them
/// for comments.
constexpr std::string_view own_row_mark = "#weft:";
constexpr std::string_view node_header_mark = "#weft:nodes";
constexpr std::string_view node_mark = "#weft:node";
constexpr std::string_view ends_mark = "#weft:ends";

/// As many as a spreadsheet has.
constexpr std::size_t max_columns = 16384;

/// Splits a text into rows of cells. It skips empty rows and comments.
class Rows {
 public:
  /// A space stands for any run of spaces and tabs.
  Rows(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  /// Moves to the next row; false at the end.
  bool next();

  /// Trimmed, unquoted, and without empty cells at the end. Valid until the next row.
  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
  /// Whether the row starts with `own_row_mark`.
  [[nodiscard]] bool is_own() const { return is_own_; }
  [[nodiscard]] std::size_t line() const { return line_; }
  /// What is wrong with the row's quotes; empty if nothing is.
  [[nodiscard]] std::string_view fault() const { return fault_; }
  /// Whether the text stops in this row, with fewer cells than this and no line end.
  [[nodiscard]] bool stops_before(std::size_t width) const { return is_unended_ && width_ < width; }
  /// The latest comment above the row, without its mark.
  [[nodiscard]] std::string_view comment() const { return comment_; }

 private:
  [[nodiscard]] bool ends_cell(char c) const {
    return c == separator_ || c == '\n' || (separator_ == ' ' && c == '\t');
  }
  void skip_spaces();
  std::string_view take(std::size_t count);
  std::string_view plain_cell();
  std::string_view quoted_cell();
  void read_row();

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
  std::size_t width_ = 0;
  bool is_own_ = false;
  bool is_unended_ = false;
  std::string_view fault_;
  std::string_view comment_;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unquoted_;
};

/// Whether a spreadsheet would run this text as a formula.
[[nodiscard]] bool is_formula(std::string_view text);
/// Whether the text starts with what a spreadsheet shows for one that failed, such as #N/A.
[[nodiscard]] bool starts_with_failed_formula(std::string_view text);
/// Whether the cell starts with an apostrophe that only marks it as text, as in '=1+1 and '12.
/// That of 's-Hertogenbosch belongs to the name.
[[nodiscard]] bool is_marked_as_text(std::string_view cell);

}  // namespace weft::formats::csv
