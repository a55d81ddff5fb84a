#pragma once

#include <cstdint>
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
constexpr std::string_view creator_mark = "#weft:creator";

/// As many as a spreadsheet has.
constexpr std::size_t max_columns = 16384;

/// A sheet has a line for each row, tabs between its cells, and quotes round its texts.
enum class Source : std::uint8_t { file, sheet, saved_sheet };

struct Dialect {
  /// A space stands for any run of spaces and tabs.
  char separator = ' ';
  Source source = Source::file;
  /// Whether brackets and single quotes hold a cell together, as in what Python prints.
  bool has_brackets = false;
};

struct Comment {
  std::size_t line;
  /// With its mark.
  std::string_view text;
};

/// Splits a text into rows of cells. It skips empty rows, rules and comments.
class Rows {
 public:
  Rows(std::string_view text, Dialect dialect) : rest_(text), dialect_(dialect) {}

  /// Moves to the next row; false at the end.
  bool next();

  /// Trimmed, unquoted, and without empty cells at the end. Valid until the next row.
  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
  /// With those empty cells.
  [[nodiscard]] std::size_t width() const { return is_quoted_.size(); }
  [[nodiscard]] bool is_quoted(std::size_t column) const {
    return column < is_quoted_.size() && is_quoted_[column] != 0;
  }
  /// Whether the row starts with `own_row_mark`.
  [[nodiscard]] bool is_own() const { return is_own_; }
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] bool spans_lines() const { return next_line_ > line_ + 1; }
  /// What is wrong with the row's quotes; empty if nothing is.
  [[nodiscard]] std::string_view fault() const { return fault_; }
  /// Whether the text stops in this row, with fewer cells than this and no line end.
  [[nodiscard]] bool stops_before(std::size_t width) const {
    return is_unended_ && is_quoted_.size() < width;
  }
  /// Those that the last move passed.
  [[nodiscard]] const std::vector<Comment>& comments() const { return comments_; }

 private:
  [[nodiscard]] bool ends_cell(char c) const {
    return c == dialect_.separator || c == '\n' || (dialect_.separator == ' ' && c == '\t');
  }
  /// Whether the row is a line of dashes, as Markdown and databases draw below a header.
  [[nodiscard]] bool is_rule() const;
  void skip_spaces();
  std::string_view take(std::size_t count);
  std::string_view plain_cell();
  std::string_view quoted_cell();
  std::string_view python_cell();
  void read_cells();
  void read_row();

  std::string_view rest_;
  Dialect dialect_;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
  bool is_own_ = false;
  bool is_unended_ = false;
  std::string_view fault_;
  std::vector<Comment> comments_;
  std::vector<char> is_quoted_;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unquoted_;
};

/// The length of the brackets or quotes that start the text, with what they hold; 0 if there are
/// none, or they are not closed on the line.
[[nodiscard]] std::size_t group_length(std::string_view text);
/// In quotes, with each quote in it doubled.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// Whether a spreadsheet would run this text as a formula.
[[nodiscard]] bool is_formula(std::string_view text);
/// Whether the text starts with what a spreadsheet shows for one that failed, such as #N/A.
[[nodiscard]] bool starts_with_failed_formula(std::string_view text);
/// Whether the cell starts with an apostrophe that only marks it as text, as in '=1+1 and '12.
/// That of 's-Hertogenbosch belongs to the name.
[[nodiscard]] bool is_marked_as_text(std::string_view cell);

}  // namespace weft::formats::csv
