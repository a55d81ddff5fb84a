#include "stdlib/files/csv/rows.hpp"

#include <algorithm>
#include <array>

#include "stdlib/files/tokens.hpp"

namespace weft::formats::csv {

bool Rows::next() {
  while (!rest_.empty()) {
    line_ = next_line_++;
    skip_spaces();
    is_own_ = rest_.starts_with(own_row_mark);
    const bool has_mark = rest_.starts_with('#') || rest_.starts_with('%');
    if (has_mark && !is_own_ && !starts_with_failed_formula(rest_)) {
      comment_ = take(rest_.find('\n')).substr(1);
      take(1);
      continue;
    }
    read_row();
    if (!cells_.empty() || !fault_.empty()) return true;
  }
  return false;
}

void Rows::skip_spaces() {
  while (rest_.starts_with(' ') || (rest_.starts_with('\t') && separator_ != '\t')) take(1);
}

std::string_view Rows::take(std::size_t count) {
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(taken.size());
  return taken;
}

std::string_view Rows::plain_cell() {
  const auto* end = std::ranges::find_if(rest_, [&](char c) { return ends_cell(c); });
  return trim(take(end - rest_.begin()));
}

std::string_view Rows::quoted_cell() {
  std::string& cell = unquoted_.emplace_back();
  while (true) {
    take(1);
    cell += take(rest_.find('"'));
    if (take(1).empty()) fault_ = "a quote in this row is never closed";
    if (!rest_.starts_with('"')) break;
    cell += '"';
  }
  next_line_ += std::ranges::count(cell, '\n');
  if (!plain_cell().empty()) fault_ = "text follows a closing quote in this row";
  return cell;
}

void Rows::read_row() {
  cells_.clear();
  unquoted_.clear();
  fault_ = {};
  std::string_view mark;
  do {
    skip_spaces();
    if (separator_ == ' ' && !cells_.empty() && rest_.starts_with('#')) take(rest_.find('\n'));
    cells_.push_back(rest_.starts_with('"') ? quoted_cell() : plain_cell());
    if (separator_ == ' ' && cells_.size() > 1 && cells_.back() == "%" &&
        !cells_.end()[-2].ends_with('%')) {
      // The sign of "99.9 %" belongs to its number.
      cells_.pop_back();
      cells_.back() = unquoted_.emplace_back(std::string(cells_.back()) + '%');
    }
    if (cells_.size() > max_columns) {
      fault_ = "this row has more columns than a spreadsheet";
      take(rest_.find('\n'));
    }
    mark = take(1);
  } while (!mark.empty() && mark != "\n");
  is_unended_ = mark.empty();
  width_ = cells_.size();
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  // NetworkX ends each row of an edge list with the edge's attributes, even if there are none.
  if (separator_ == ' ' && cells_.size() == 3 && cells_.back() == "{}") cells_.pop_back();
}

bool is_formula(std::string_view text) {
  text = trim(text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size())));
  return !text.empty() && std::string_view("=+-@").find(text[0]) != std::string_view::npos;
}

bool starts_with_failed_formula(std::string_view text) {
  constexpr std::array errors{"#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!"};
  return text.starts_with('#') &&
         std::ranges::any_of(errors, [&](const char* error) { return text.starts_with(error); });
}

bool is_marked_as_text(std::string_view cell) {
  if (!cell.starts_with('\'')) return false;
  const std::string_view text =
      trim(cell.substr(std::min(cell.find_first_not_of('\''), cell.size())));
  const bool is_numeric = text.find_first_not_of("0123456789.,eE+-% ") == std::string_view::npos;
  return is_formula(text) || is_numeric || !holds_alternative<std::string>(read_untyped(text));
}

}  // namespace weft::formats::csv
