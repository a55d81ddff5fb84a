#include "stdlib/files/csv/sample.hpp"

#include <algorithm>
#include <set>

#include "runtime/support/error.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::csv {
namespace {

/// Excel's way.
bool states_separator(std::string_view text) {
  return equal_in_any_case(text.substr(0, 4), "sep=") && text.size() > 4 && text[4] != '\n';
}

std::set<std::string_view> values_in(Slice rows, std::size_t column) {
  std::set<std::string_view> values;
  for (const Row& row : rows) values.insert(row[column]);
  values.erase("");
  return values;
}

bool has_number(const Row& row) { return std::ranges::any_of(row.cells, is_numeric); }

}  // namespace

Sample take_sample(std::string_view text, Dialect dialect) {
  Sample sample;
  for (Rows rows(text, dialect); sample.size() < sample_size && rows.next();) {
    if (rows.is_own() || (rows.line() == 1 && states_separator(text))) continue;
    const auto& cells = rows.cells();
    const bool has_fault = !rows.fault().empty();
    Row row{{cells.begin(), cells.end()}, rows.line(), rows.width(), {}, has_fault, has_fault, ""};
    if (!rows.comments().empty()) row.comment = rows.comments().back().text.substr(1);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      row.is_quoted.push_back(rows.is_quoted(i));
      const bool is_plain = !rows.is_quoted(i) && !cells[i].starts_with('{');
      row.has_stray_quote =
          row.has_stray_quote || (is_plain && cells[i].find('"') != cells[i].npos);
    }
    sample.push_back(std::move(row));
  }
  return sample;
}

std::string_view separators_for(std::string_view text, Source source) {
  if (source != Source::file) return "\t";
  // The likelier a character is to stand inside a cell, the later it comes.
  if (!states_separator(text)) return "\t;,| ";
  if (static_cast<unsigned char>(text[4]) >= 0x80) {
    throw Error("the separator must be a character of ASCII", "use ; or a tab");
  }
  return text.substr(4, 1);
}

bool is_numeric(std::string_view cell) {
  return cell.find_first_of("0123456789") < 3 &&
         cell.find_first_not_of("0123456789.,eE+-% ") == std::string_view::npos && cell[0] != 'e' &&
         cell[0] != 'E';
}

std::size_t overlap(Slice rows, std::size_t first, std::size_t second) {
  const std::set<std::string_view> others = values_in(rows, second);
  return std::ranges::count_if(values_in(rows, first),
                               [&](std::string_view value) { return others.contains(value); });
}

bool is_distinct(Slice rows, std::size_t column) {
  return values_in(rows, column).size() == rows.size();
}

bool meets(Slice rows, const Row& arc, std::size_t from, std::size_t to) {
  const auto is_end = [&](std::string_view cell) {
    return !cell.empty() && (cell == arc[from] || cell == arc[to]);
  };
  return std::ranges::any_of(
      rows, [&](const Row& row) { return &row != &arc && (is_end(row[from]) || is_end(row[to])); });
}

Sample without_copies(Slice rows, const Row& row) {
  Sample others(rows.begin(), rows.end());
  std::erase_if(others, [&](const Row& other) { return other.cells == row.cells; });
  return others;
}

bool heads_numbers(const Row& row, Slice rows, std::size_t first_column) {
  const Sample below = without_copies(rows, row);
  for (std::size_t column = first_column; column < row.cells.size() && !below.empty(); ++column) {
    const auto is_number = [&](const Row& other) { return is_numeric(other[column]); };
    if (!row[column].empty() && !is_number(row) && std::ranges::all_of(below, is_number)) {
      return true;
    }
  }
  return false;
}

std::size_t below_titles(Slice rows) {
  std::vector<std::size_t> sizes;
  for (const Row& row : rows) sizes.push_back(row.cells.size());
  std::ranges::sort(sizes);
  for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
    const std::vector<std::string>& cells = rows[i].cells;
    const Row& next = rows[i + 1];
    const std::size_t usual = sizes[sizes.size() / 2];
    const std::size_t filled = cells.size() - std::ranges::count(cells, "");
    if (filled == 1 && std::max(usual, next.cells.size()) > 1) continue;
    if (has_number(next)) return i;
    // A row of groups has gaps, and a note such as "Made on,1 May" is short.
    const bool is_short = cells.size() < std::max(usual, next.cells.size()) &&
                          !has_row_names(rows[i], rows.subspan(i + 1), ' ');
    if (2 * filled > cells.size() && !is_short) return i;
  }
  return rows.empty() ? 0 : rows.size() - 1;
}

bool has_row_names(const Row& header, Slice below, char separator) {
  const bool is_like_r =
      !header.cells.empty() && header.is_quoted[0] && (separator == ' ' || separator == '\t');
  const auto is_named = [&](const Row& row) {
    if (row.width != header.width + 1 || row.cells.size() < 3) return false;
    const bool is_number = !row[0].empty() && row[0].find_first_not_of("0123456789") == row[0].npos;
    if (is_like_r && row.is_quoted[0]) return is_number || is_numeric(row[1]) == is_numeric(row[2]);
    // Else the header may lack the name of a last column, or a number may have a decimal comma.
    return is_number && ((row.is_quoted[0] && !row.is_quoted[1]) ||
                         (!is_numeric(row[1]) && !is_numeric(row[2])));
  };
  return !below.empty() && std::ranges::all_of(below, is_named) && is_distinct(below, 0);
}

}  // namespace weft::formats::csv
