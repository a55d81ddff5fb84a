#include "stdlib/files/csv/layout.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include "stdlib/files/csv/rows.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::csv {
namespace {

constexpr std::size_t sample_size = 30;

/// The likelier a character is to stand inside a cell, the later it comes.
constexpr std::string_view separators = "\t;,| ";

/// What headers call the two ends, without spaces, hyphens and underscores.
constexpr auto end_names =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"from", "to"},
                                                                  {"fromid", "toid"},
                                                                  {"fromnode", "tonode"},
                                                                  {"frombus", "tobus"},
                                                                  {"fromnodeid", "tonodeid"},
                                                                  {"u", "v"},
                                                                  {"source", "target"},
                                                                  {"sourceid", "targetid"},
                                                                  {"sourcenode", "targetnode"},
                                                                  {"src", "dst"},
                                                                  {"source", "destination"},
                                                                  {"origin", "destination"},
                                                                  {"start", "end"},
                                                                  {"startnode", "endnode"},
                                                                  {"node1", "node2"},
                                                                  {"nodea", "nodeb"},
                                                                  {"site1", "site2"},
                                                                  {"sitea", "siteb"}});

struct Row {
  std::vector<std::string> cells;
  std::size_t line;
  std::string_view comment;
};
using Sample = std::vector<Row>;

Sample take_sample(std::string_view text, char separator) {
  Sample sample;
  for (Rows rows(text, separator); sample.size() < sample_size && rows.next();) {
    if (rows.is_own()) continue;
    sample.push_back({{rows.cells().begin(), rows.cells().end()}, rows.line(), rows.comment()});
  }
  return sample;
}

/// By its characters alone, which never fails, as reading a huge exponent does.
bool is_numeric(std::string_view cell) {
  return cell.find_first_of("0123456789") < 3 &&
         cell.find_first_not_of("0123456789.,eE+-% ") == std::string_view::npos && cell[0] != 'e' &&
         cell[0] != 'E';
}

/// Of several pairs of names the leftmost holds the ends, as later ones may be dates.
std::optional<Layout> as_header(const std::vector<std::string>& cells, char separator,
                                std::size_t line) {
  std::vector<std::string> plain = cells;
  for (std::string& cell : plain) {
    std::erase_if(cell, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  }
  const auto place = [&](std::string_view name) -> std::size_t {
    const auto is_it = [&](const std::string& cell) { return equal_in_any_case(cell, name); };
    return std::ranges::find_if(plain, is_it) - plain.begin();
  };
  std::optional<Layout> layout;
  std::size_t limit = cells.size();
  for (const auto& [from, to] : end_names) {
    if (const std::size_t last = std::max(place(from), place(to)); last < limit) {
      limit = last;
      layout = Layout{separator, line, true, cells, place(from), place(to)};
    }
  }
  return layout;
}

/// Whether any of the rows has one of the nodes of an arc.
bool meets(std::span<const Row> rows, const Row& arc, const Layout& layout) {
  const std::size_t last = std::max(layout.from, layout.to);
  return last < arc.cells.size() && std::ranges::any_of(rows, [&](const Row& row) {
           if (&row == &arc || last >= row.cells.size()) return false;
           const auto is_end = [&](const std::string& cell) {
             return !cell.empty() &&
                    (cell == arc.cells[layout.from] || cell == arc.cells[layout.to]);
           };
           return is_end(row.cells[layout.from]) || is_end(row.cells[layout.to]);
         });
}

/// Whether a row that has the names of ends is the header, and neither an arc nor a title.
bool is_header(const Sample& sample, std::size_t index, const Layout& layout) {
  const std::vector<std::string>& cells = sample[index].cells;
  const bool may_be_nodes =
      !equal_in_any_case(cells[layout.from], "from") && layout.from + layout.to == 1;
  const bool follows_its_like = index > 0 && sample[index - 1].cells.size() == cells.size();
  if (may_be_nodes && (follows_its_like || (cells.size() == 3 && is_numeric(cells[2])))) {
    return false;
  }
  if (layout.separator != ' ' || index + 1 == sample.size()) return true;
  // The words of a title such as "Links from east to west" do not line up with the rows.
  const std::vector<std::string>& next = sample[index + 1].cells;
  return !as_header(next, ' ', 0) && (layout.from + layout.to == 1 || next.size() == cells.size());
}

std::optional<Layout> find_header(const Sample& sample, char separator) {
  for (std::size_t i = 0; i < sample.size(); ++i) {
    auto layout = as_header(sample[i].cells, separator, sample[i].line);
    if (!layout || !is_header(sample, i, *layout)) continue;
    const std::span below = std::span(sample).subspan(i + 1);
    for (const Row& above : std::span(sample).first(i)) {
      if (above.cells.size() == layout->names.size() && meets(below, above, *layout)) {
        layout->doubt = {sample[i].line, "this header stands below arcs", "move it to the top"};
      }
    }
    return layout;
  }
  // NumPy and SNAP write the header as a comment, and a first column may be called "#".
  for (const Row& comment : take_sample(sample.empty() ? "" : sample[0].comment, separator)) {
    auto layout = as_header(comment.cells, separator, sample[0].line - 1);
    if (!layout) continue;
    const std::size_t width = sample[0].cells.size();
    const bool lines_up = separator == ' '
                              ? layout->from + layout->to == 1 && comment.cells.size() == width
                              : comment.cells.size() >= width;
    if (lines_up) return layout;
  }
  return std::nullopt;
}

/// Whether the first row has a word above a column of numbers. A word that comes again is a node.
bool starts_with_header(std::span<const Row> rows) {
  const std::vector<std::string>& first = rows[0].cells;
  const auto others = rows.subspan(1);
  if (others.empty() || is_numeric(first[0]) || is_numeric(first[1])) return false;
  for (std::size_t column = meets(rows, rows[0], {}) ? 2 : 0; column < first.size(); ++column) {
    const auto has_number = [&](const Row& row) {
      return column < row.cells.size() && is_numeric(row.cells[column]);
    };
    if (!first[column].empty() && !has_number(rows[0]) && std::ranges::all_of(others, has_number)) {
      return true;
    }
  }
  return false;
}

/// Whether the rows are square and symmetric, with zeros on the diagonal.
bool is_matrix(std::span<const Row> rows) {
  const std::size_t width = rows[0].cells.size();
  if (width < 3 || rows.size() != std::min(width, sample_size)) return false;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::vector<std::string>& cells = rows[i].cells;
    if (cells.size() != width || cells[i].find_first_not_of("0.e+") != std::string::npos) {
      return false;
    }
    for (std::size_t j = 0; j < i; ++j) {
      if (cells[j] != rows[j].cells[i]) return false;
    }
  }
  return true;
}

/// `titles` stand above the rows, and have one cell.
std::optional<Doubt> doubt_without_header(std::span<const Row> titles, std::span<const Row> rows) {
  if (is_matrix(rows)) {
    return Doubt{rows[0].line, "this looks like an adjacency matrix, not a list of arcs",
                 "write a row for each arc, under a header that says from and to"};
  }
  if (starts_with_header(rows)) {
    return Doubt{rows[0].line,
                 "this row looks like a header, but does not say which columns hold the nodes",
                 "call them from and to"};
  }
  for (const Row& row : rows) {
    if (row.cells.size() > 2 && row.cells[1].find('-') != std::string::npos &&
        row.cells[1].find_first_not_of("<->") == std::string::npos) {
      return Doubt{row.line, "a dash or an arrow stands in place of the second node",
                   "write each arc as its two nodes alone"};
    }
    if (as_header(row.cells, ' ', 0) && !meets(rows, row, {}) && !is_numeric(row.cells.back())) {
      return Doubt{row.line, "this row may be a header or an arc",
                   "start the file with a header that says from and to"};
    }
  }
  for (const Row& title : titles) {
    for (const char other : separators) {
      Rows split(title.cells.empty() ? std::string_view() : title.cells[0], other);
      if (split.next() && split.cells().size() == rows[0].cells.size()) {
        return Doubt{title.line, "this row may be a title, or an arc with another separator",
                     "start a title with #, and part all cells in the same way"};
      }
    }
  }
  return std::nullopt;
}

/// Nothing unless the separator splits half of the rows.
std::optional<Layout> without_header(const Sample& sample, char separator) {
  const auto is_split = [](const Row& row) { return row.cells.size() > 1; };
  const std::size_t split = std::ranges::count_if(sample, is_split);
  if (split == 0 || 2 * split < sample.size()) return std::nullopt;
  const std::span rows(std::ranges::find_if(sample, is_split), sample.end());
  std::size_t width = rows[0].cells.size();
  for (const Row& row : rows) width = separator == ' ' ? width : std::max(width, row.cells.size());
  Layout layout{separator, rows[0].line - 1, false, std::vector<std::string>(width)};
  layout.doubt = doubt_without_header(std::span(sample).first(sample.size() - rows.size()), rows);
  return layout;
}

/// Whether spaces part the cells although the separator is there too: as in `a b 0,99`, or where
/// some numbered nodes have a tab between them and some a space.
bool is_outdone_by_spaces(char separator, const Sample& own, const Sample& by_spaces) {
  const auto has_numbered_nodes = [](const Row& row) {
    return row.cells.size() > 1 && is_numeric(row.cells[0]) && is_numeric(row.cells[1]);
  };
  const auto starts_with_two = [](const Row& row) {
    return !row.cells.empty() && row.cells[0].find(' ') != std::string::npos;
  };
  const auto has_commas_only_in_numbers = [](const Row& row) {
    const auto is_fine = [](const std::string& cell) {
      return cell.find(',') == std::string::npos || !with_decimal_point(cell).empty();
    };
    return row.cells.size() > 2 && (row.cells[0] + row.cells[1]).find(',') == std::string::npos &&
           std::ranges::all_of(row.cells, is_fine);
  };
  if (separator == ',') return std::ranges::all_of(by_spaces, has_commas_only_in_numbers);
  return separator == '\t' && std::ranges::all_of(by_spaces, has_numbered_nodes) &&
         std::ranges::any_of(own, starts_with_two);
}

Layout choose(std::string_view text) {
  // Excel's way to state the separator.
  const bool is_stated =
      equal_in_any_case(text.substr(0, 4), "sep=") && text.size() > 4 && text[4] != '\n';
  if (is_stated && static_cast<unsigned char>(text[4]) >= 0x80) {
    return {.names = {"", ""},
            .doubt = Doubt{1, "the separator must be a character of ASCII", "use ; or a tab"}};
  }
  const std::string_view candidates = is_stated ? text.substr(4, 1) : separators;
  std::vector<Sample> samples;
  std::optional<Layout> topmost;
  for (const char separator : candidates) {
    Sample& sample = samples.emplace_back(take_sample(text, separator));
    if (is_stated && !sample.empty()) sample.erase(sample.begin());
    const auto layout = find_header(sample, separator);
    if (layout && (!topmost || layout->last_heading_line < topmost->last_heading_line)) {
      topmost = layout;
    }
  }
  if (topmost) return *topmost;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (!is_stated && is_outdone_by_spaces(candidates[i], samples[i], samples.back())) continue;
    if (auto layout = without_header(samples[i], candidates[i])) return *layout;
  }
  return {};
}

}  // namespace

Layout find_layout(std::string_view text) {
  Layout layout = choose(text);
  for (std::size_t i = 0; i < layout.names.size(); ++i) {
    if (is_marked_as_text(layout.names[i])) layout.names[i].erase(0, 1);
    if (layout.names[i].empty()) layout.names[i] = "column" + std::to_string(i + 1);
  }
  return layout;
}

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

}  // namespace weft::formats::csv
