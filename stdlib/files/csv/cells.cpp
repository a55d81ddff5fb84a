#include "stdlib/files/csv/cells.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stdlib/files/tokens.hpp"

namespace weft::formats::csv {
namespace {

/// Whether the mark may part thousands, as in 1,234.
bool may_part_thousands(std::string_view cell, char mark) {
  if (cell.starts_with('-')) cell.remove_prefix(1);
  const std::size_t place = cell.find(mark);
  const auto digits = std::ranges::count_if(cell, [](char c) { return c >= '0' && c <= '9'; });
  return place >= 1 && place <= 3 && cell.size() == place + 4 && cell[0] != '0' &&
         std::cmp_equal(digits + 1, cell.size());
}

/// Takes what stands before a mark, outside all brackets and quotes; and that mark.
std::string_view take_until(std::string_view& text, char mark) {
  std::size_t end = 0;
  while (end < text.size() && text[end] != mark) {
    end += std::max<std::size_t>(group_length(text.substr(end)), 1);
  }
  const std::string_view taken = trim(text.substr(0, end));
  text.remove_prefix(std::min(end + 1, text.size()));
  return taken;
}

std::optional<std::string> python_string(std::string_view text) {
  if (text.empty() || (text[0] != '\'' && text[0] != '"') || group_length(text) != text.size()) {
    return std::nullopt;
  }
  std::string result;
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    const bool is_escape =
        text[i] == '\\' && std::string_view("\\'\"n").find(text[i + 1]) != text.npos;
    if (is_escape) ++i;
    result += is_escape && text[i] == 'n' ? '\n' : text[i];
  }
  return result;
}

/// Nothing for a gap, and for what is nested.
std::optional<AttributeValue> python_value(std::string_view text) {
  // NumPy 2 shows 5.0 as np.float64(5.0).
  if (const std::size_t open = text.find('(');
      text.starts_with("np.") && text.ends_with(')') && open != text.npos) {
    text = text.substr(open + 1, text.size() - open - 2);
  }
  if (auto string = python_string(text)) return std::move(*string);
  if (text.empty() || is_one_of(text, "None null nan NaN") || group_length(text) > 0) {
    return std::nullopt;
  }
  return read_untyped(text);
}

}  // namespace

std::string with_decimal_point(std::string_view cell) {
  const std::size_t comma = cell.find(',');
  if (comma == std::string_view::npos) return "";
  std::string text(cell);
  text[comma] = '.';
  const std::string_view number =
      trim(std::string_view(text).substr(0, text.size() - (text.ends_with('%') ? 1 : 0)));
  const bool has_one_point =
      std::ranges::count(text, '.') == 1 && text.find(',') == std::string::npos;
  return has_one_point && is_numeric(number) ? text : "";
}

bool read_dictionary(std::string_view cell, std::vector<Attribute>& attributes,
                     std::deque<std::string>& names) {
  if (!cell.starts_with('{') || group_length(cell) != cell.size()) return false;
  const std::size_t count = attributes.size();
  for (cell = trim(cell.substr(1, cell.size() - 2)); !cell.empty();) {
    std::string_view item = take_until(cell, ',');
    auto name = python_string(take_until(item, ':'));
    if (!name || item.empty()) {
      attributes.resize(count);
      return false;
    }
    if (auto value = python_value(trim(item))) {
      attributes.push_back({names.emplace_back(std::move(*name)), std::move(*value)});
    }
  }
  return true;
}

bool Body::next() {
  while (true) {
    const bool has_row = rows_.next();
    keep_comments();
    if (!has_row) {
      doubt_thousands();
      return false;
    }
    if (rows_.line() <= layout_.last_heading_line && !rows_.is_own()) continue;
    reading_.at_line(rows_.line());
    if (!rows_.fault().empty()) throw Error(std::string(rows_.fault()));
    // A sheet that is printed may have its header on each page.
    if (layout_.dialect.source != Source::sheet || !repeats_header()) return true;
  }
}

void Body::keep_comments() {
  constexpr std::size_t most_kept = 10'000;
  for (const auto& [line, text] : rows_.comments()) {
    const bool is_heading = layout_.has_header && line <= layout_.last_heading_line;
    if (is_heading || rows_in_comments_.size() == most_kept) continue;
    const std::size_t marks = std::min(text.find_first_not_of("#% "), text.size());
    for (Row& row : take_sample(text.substr(marks), layout_.dialect)) {
      const bool has_room =
          layout_.dialect.separator != ' ' && row.width > std::max(layout_.from, layout_.to);
      if (row.width != layout_.names.size() && !(has_room && row.width < layout_.names.size())) {
        continue;
      }
      row.line = line;
      row.comment = text.substr(0, marks);
      rows_in_comments_.push_back(std::move(row));
    }
  }
}

bool Body::repeats_header() const {
  // A name that repeats has its place after it.
  const auto is_name = [&](std::size_t column) {
    const std::string& name = layout_.names[column];
    return name == cell(column) || name == fmt::format("{}_{}", cell(column), column + 1) ||
           (cell(column).empty() && name.starts_with("column"));
  };
  if (!layout_.has_header || rows_.cells().size() > layout_.names.size()) return false;
  for (std::size_t column = 0; column < layout_.names.size(); ++column) {
    if (!is_name(column)) return false;
  }
  return true;
}

void Body::check_width() const {
  const std::size_t width = layout_.names.size();
  const std::size_t count = rows_.cells().size();
  const bool is_short =
      layout_.dialect.separator == ' ' ? count < width : rows_.stops_before(width);
  if ((count <= width && !is_short) || layout_.dialect.source != Source::file) return;
  throw Error(fmt::format("this row has {} cell{}, but the table has {} columns", count,
                          count == 1 ? "" : "s", width),
              !layout_.has_header ? "a table of arcs has rows of one length, unlike an adjacency "
                                    "list; put quotes round a cell that holds the separator or a #"
              : is_short          ? "a cell is missing, or the file is cut off"
                                  : "put quotes round a cell that holds the separator, or give "
                                    "each column a name");
}

void Body::doubt_quotes() const {
  const char separator = layout_.dialect.separator;
  if (!rows_.spans_lines() || separator == ' ') return;
  const std::size_t in_a_row = layout_.names.size() - 1;
  for (std::string_view cell : rows_.cells()) {
    const std::size_t breaks = std::ranges::count(cell, '\n');
    const std::size_t marks = std::ranges::count(cell, separator);
    // Rows may leave out their empty cells, so half of the separators will do.
    if (breaks > 0 && in_a_row > 0 && marks >= in_a_row && 2 * marks > breaks * in_a_row) {
      reading_.warn_once(
          fmt::format("a quote in this row is closed on line {}, so the rows up to there are read "
                      "as one",
                      rows_.line() + breaks),
          R"(remove a stray quote, or write it as "" in a cell that is in quotes)");
    }
  }
}

std::string_view Body::text(std::size_t column) const {
  const bool is_marked = layout_.dialect.source == Source::file && is_marked_as_text(cell(column));
  return cell(column).substr(is_marked ? 1 : 0);
}

AttributeValue Body::value(std::size_t column) {
  const std::string_view cell = text(column);
  const auto [separator, source, has_brackets] = layout_.dialect;
  if (cell.size() < this->cell(column).size() ||
      (source != Source::file && rows_.is_quoted(column))) {
    return std::string(cell);
  }
  const std::string pointed = with_decimal_point(cell);
  if (separator == ';') note_marks(column);
  // Only semicolons show that 1,234 is not a thousand and more.
  if (pointed.empty() || (separator != ';' && cell[0] != '-' && may_part_thousands(cell, ','))) {
    return read_untyped(cell);
  }
  return pointed.ends_with('%') || read_number(pointed) ? read_value(pointed) : std::string(cell);
}

void Body::note_marks(std::size_t column) {
  const std::string_view number = cell(column);
  if (!is_numeric(number)) return;
  const auto marks = std::ranges::count(number, '.') + std::ranges::count(number, ',');
  if (marks == 0) has_whole_[column] = true;
  if (marks != 1) return;
  Mark& mark = number.find('.') != number.npos ? point_ : comma_;
  if (!may_part_thousands(number, mark.sign)) {
    mark.is_decimal = true;
  } else if (mark.doubtful.empty()) {
    std::tie(mark.doubtful, mark.line, mark.column) = std::tuple(number, rows_.line(), column);
  }
}

void Body::doubt_thousands() {
  const auto doubt = [&](const Mark& mark, std::string_view evidence) {
    const char* name = mark.sign == '.' ? "point" : "comma";
    reading_.raise(
        {mark.line,
         fmt::format("the {} in {} may part thousands, {}", name, mark.doubtful,
                     evidence.empty() ? "but is read as a decimal mark" : evidence),
         fmt::format("remove the {}; or if it is a decimal mark, write {}", name,
                     mark.sign == '.' && comma_.is_decimal ? "a comma" : mark.doubtful + '0'),
         Doubt::Weight{!evidence.empty()}});
  };
  if (!point_.doubtful.empty() && comma_.is_decimal) {
    doubt(point_, "as this file has decimal commas");
  }
  if (!comma_.doubtful.empty() && !comma_.is_decimal) {
    doubt(comma_, point_.is_decimal ? "as this file has decimal points" : "");
  }
  if (!point_.doubtful.empty() && !point_.is_decimal) {
    const bool is_likely = has_whole_[point_.column] || !comma_.doubtful.empty();
    doubt(point_, is_likely ? "as no number here has a sure decimal point" : "");
  }
}

}  // namespace weft::formats::csv
