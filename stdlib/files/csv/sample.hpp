#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "stdlib/files/csv/rows.hpp"

/// The first rows of a text, by which its layout is judged.
namespace weft::formats::csv {

constexpr std::size_t sample_size = 30;

struct Row {
  std::vector<std::string> cells;
  std::size_t line;
  /// With any empty cells at the end.
  std::size_t width;
  std::vector<bool> is_quoted;
  /// Whether a quote stands inside a cell, as when a quoted cell is cut at the wrong separator.
  bool has_stray_quote;
  bool has_fault;
  /// The comment just above it, without its mark.
  std::string_view comment;

  /// Empty past the last.
  [[nodiscard]] std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : "";
  }
};
using Sample = std::vector<Row>;
using Slice = std::span<const Row>;

/// Without a first line that states the separator.
[[nodiscard]] Sample take_sample(std::string_view text, Dialect dialect);

/// The separators to try, the likeliest first. Throws Error if the one that is stated cannot be.
[[nodiscard]] std::string_view separators_for(std::string_view text, Source source);

/// By its characters alone, which never fails, as reading a huge exponent does.
[[nodiscard]] bool is_numeric(std::string_view cell);

/// How many values the two columns have in common.
[[nodiscard]] std::size_t overlap(Slice rows, std::size_t first, std::size_t second);
/// Whether no two rows have the same value there.
[[nodiscard]] bool is_distinct(Slice rows, std::size_t column);
/// Whether any other of the rows has, in one of the two columns, what this row has in one of them.
[[nodiscard]] bool meets(Slice rows, const Row& arc, std::size_t from = 0, std::size_t to = 1);
/// A header may come again, as in tables that were joined, and is no arc for that.
[[nodiscard]] Sample without_copies(Slice rows, const Row& row);
/// Whether the row has a word above a column of numbers, from that column on.
[[nodiscard]] bool heads_numbers(const Row& row, Slice rows, std::size_t first_column);
/// The place of the first row that is no title.
[[nodiscard]] std::size_t below_titles(Slice rows);
/// Whether each row starts with a name of its own for which the header has no column, as in R.
[[nodiscard]] bool has_row_names(const Row& header, Slice below, char separator);

}  // namespace weft::formats::csv
