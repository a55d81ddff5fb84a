#include "stdlib/files/csv/rows.hpp"

#include <algorithm>
#include <array>

#include "stdlib/files/tokens.hpp"

namespace weft::formats::csv {

bool Rows::next() {
  comments_.clear();
  while (!rest_.empty()) {
    line_ = next_line_++;
    skip_spaces();
    is_own_ = rest_.starts_with(own_row_mark);
    const bool has_mark = rest_.starts_with('#') || rest_.starts_with('%');
    if (has_mark && !is_own_ && !starts_with_failed_formula(rest_)) {
      comments_.push_back({line_, take(rest_.find('\n'))});
      take(1);
      continue;
    }
    read_row();
    if (!fault_.empty() || (!cells_.empty() && !is_rule())) return true;
  }
  return false;
}

bool Rows::is_rule() const {
  const auto is_stroke = [](std::string_view cell) {
    return cell.find_first_not_of("-=+:") == cell.npos;
  };
  const auto is_long = [](std::string_view cell) { return cell.size() >= 3; };
  return std::ranges::all_of(cells_, is_stroke) && std::ranges::any_of(cells_, is_long) &&
         std::ranges::count(is_quoted_, 1) == 0;
}

void Rows::skip_spaces() {
  while (rest_.starts_with(' ') || (rest_.starts_with('\t') && dialect_.separator != '\t')) take(1);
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
  if (dialect_.source == Source::file) next_line_ += std::ranges::count(cell, '\n');
  if (!plain_cell().empty()) fault_ = "text follows a closing quote in this row";
  return cell;
}

std::string_view Rows::python_cell() {
  const auto is_cell = [&](std::size_t size) {
    const std::size_t next = dialect_.separator == ' ' ? size : rest_.find_first_not_of(' ', size);
    return next >= rest_.size() || ends_cell(rest_[next]);
  };
  // The apostrophe of '=1+1 is a mark, and that of 's-Hertogenbosch a letter.
  if (const std::size_t size = rest_.starts_with('\'') ? group_length(rest_) : 0;
      size > 2 && is_cell(size)) {
    const std::string_view cell = take(size).substr(1, size - 2);
    if (dialect_.separator != ' ') plain_cell();
    return cell;
  }
  std::size_t end = 0;
  for (bool may_close = true; end < rest_.size() && !ends_cell(rest_[end]);) {
    const char c = rest_[end];
    const bool opens = may_close && (c == '(' || c == '[' || c == '{');
    const std::size_t size = opens ? group_length(rest_.substr(end)) : 1;
    may_close = may_close && size > 0;
    end += std::max<std::size_t>(size, 1);
  }
  return trim(take(end));
}

void Rows::read_row() {
  cells_.clear();
  is_quoted_.clear();
  if (!unquoted_.empty()) unquoted_.clear();
  fault_ = {};
  // A row may be one tuple, perhaps with a comma after it.
  const bool may_be_tuple =
      dialect_.has_brackets && dialect_.separator == ',' && rest_.starts_with('(');
  const std::size_t size = may_be_tuple ? group_length(rest_) : 0;
  const std::size_t end =
      size > 0 ? std::min(rest_.find_first_not_of(", ", size), rest_.size()) : 0;
  if (size == 0 || (end < rest_.size() && rest_[end] != '\n')) return read_cells();
  const std::string_view after = rest_.substr(std::min(end + 1, rest_.size()));
  rest_ = rest_.substr(1, size - 2);
  read_cells();
  rest_ = after;
  is_unended_ = false;
}

void Rows::read_cells() {
  std::string_view mark;
  do {
    skip_spaces();
    if (dialect_.separator == ' ' && !cells_.empty() && rest_.starts_with('#')) {
      take(rest_.find('\n'));
    }
    const bool is_quoted = rest_.starts_with('"');
    is_quoted_.push_back(is_quoted ? 1 : 0);
    cells_.push_back(is_quoted               ? quoted_cell()
                     : dialect_.has_brackets ? python_cell()
                                             : plain_cell());
    if (dialect_.separator == ' ' && cells_.size() > 1 && cells_.back() == "%" &&
        !cells_.end()[-2].ends_with('%')) {
      // The sign of "99.9 %" belongs to its number.
      cells_.pop_back();
      is_quoted_.pop_back();
      cells_.back() = unquoted_.emplace_back(std::string(cells_.back()) + '%');
    }
    if (cells_.size() > max_columns) {
      fault_ = "this row has more columns than a spreadsheet";
      take(rest_.find('\n'));
    }
    mark = take(1);
  } while (!mark.empty() && mark != "\n");
  is_unended_ = mark.empty();
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  if (dialect_.separator == ' ') is_quoted_.resize(cells_.size());
  // NetworkX ends each row of an edge list with the edge's attributes, even if there are none.
  if (!dialect_.has_brackets && dialect_.separator == ' ' && cells_.size() == 3 &&
      cells_.back() == "{}") {
    cells_.pop_back();
  }
}

std::size_t group_length(std::string_view text) {
  // So that a line of open brackets takes linear time, a group has a largest size.
  constexpr std::size_t longest = 1U << 16U;
  std::size_t depth = 0;
  char quote = 0;
  for (std::size_t i = 0; i < std::min(text.size(), longest) && text[i] != '\n'; ++i) {
    const char c = text[i];
    if (quote != 0) {
      if (c == '\\' && text.substr(i + 1, 1) != "\n") ++i;
      if (c == quote) quote = 0;
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if (depth == 0) {
      return 0;
    } else if (c == ')' || c == ']' || c == '}') {
      --depth;
    }
    if (depth == 0 && quote == 0) return i + 1;
  }
  return 0;
}

std::string in_quotes(std::string_view text) {
  std::string out = "\"";
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
  return out + '"';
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
