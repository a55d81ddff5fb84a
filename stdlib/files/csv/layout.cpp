#include "stdlib/files/csv/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "runtime/support/sort.hpp"
#include "stdlib/files/columns.hpp"
#include "stdlib/files/csv/cells.hpp"
#include "stdlib/files/csv/doubts.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::csv {
namespace {

std::size_t widest(Slice rows) {
  std::size_t width = 0;
  for (const Row& row : rows) width = std::max(width, row.cells.size());
  return width;
}

std::size_t stray_quotes(Slice rows) {
  return std::ranges::count(rows, true, &Row::has_stray_quote);
}

/// With this row as its header.
Layout under(const Row& header, Slice below, Dialect dialect, EndColumns ends = {0, 1}) {
  Layout layout{dialect, header.line, true, header.cells, ends.from, ends.to};
  // The last columns may have no names.
  if (std::ranges::all_of(below, [&](const Row& row) { return row.width == header.width; })) {
    layout.names.resize(std::max(layout.names.size(), widest(below)));
  }
  if (dialect.source == Source::file && has_row_names(header, below, dialect.separator)) {
    layout.names.insert(layout.names.begin(), "");
    ++layout.from;
    ++layout.to;
  }
  return layout;
}

/// Gives each column a name of its own, or else a doubt.
Layout with_names(Layout layout, bool has_ends) {
  std::map<std::string, std::size_t> seen;
  for (std::size_t i = 0; i < layout.names.size(); ++i) {
    std::string& name = layout.names[i];
    if (layout.dialect.source == Source::file && is_marked_as_text(name)) name.erase(0, 1);
    if (name.empty()) name = column_name(i);
    // A name may come again under another title of a sheet, or once for each end, as a port does.
    const bool is_of_end =
        has_ends && seen.contains(name) && seen[name] < std::max(layout.from, layout.to);
    const bool hides_value = has_ends && is_one_of(lower_case(name), "p q mttf mttr from to");
    const bool may_repeat = (layout.dialect.source != Source::file || is_of_end) && !hides_value;
    const bool is_count = has_ends && i == layout.to && is_numeric(name);
    while (seen.contains(name) && (may_repeat || is_count)) name += fmt::format("_{}", i + 1);
    if (!seen.emplace(name, i).second) {
      layout.doubts.push_back({std::max<Line>(layout.last_heading_line, 1),
                               fmt::format("two columns are called {}", quote(name)),
                               "rename one; or if two tables stand side by side, move the rows of "
                               "one below the other"});
    }
  }
  return layout;
}

/// Whether names such as bus0 and bus1 are those of nodes, as the rows below show.
bool is_arc(const Row& row, EndColumns ends, Slice rows) {
  const Sample below = without_copies(rows, row);
  if (heads_numbers(row, below, 0)) return false;
  const std::string_view name = row[ends.from];
  const std::string_view stem = name.substr(0, name.find_first_of("0123456789"));
  return below.empty() || meets(below, row, ends.from, ends.to) ||
         std::ranges::any_of(below, [&](const Row& other) {
           const std::string_view end = other[ends.from];
           if (end.starts_with(stem) && is_numeric(end.substr(stem.size()))) return true;
           return row.cells.size() > 2 && row.cells.back() == other[row.cells.size() - 1];
         });
}

/// Whether a row that has the names of ends is the header, and neither an arc nor a title.
bool is_header(Slice sample, std::size_t index, EndColumns ends, Dialect dialect,
               const LoadOptions& options) {
  const Row& row = sample[index];
  const Slice below = sample.subspan(index + 1);
  // A header that is merged down over two rows is whole only in the second.
  if (dialect.source != Source::file && !below.empty() && below[0][ends.from] == row[ends.from] &&
      below[0][ends.to] == row[ends.to] && below[0].line == row.line + 1) {
    return false;
  }
  if (options.ends || (options.header && index == 0)) return true;
  if (!ends.is_usual && is_arc(row, ends, below)) return false;
  const bool may_be_nodes = !equal_in_any_case(row[ends.from], "from") && ends.from + ends.to == 1;
  const bool follows_its_like = index > 0 && sample[index - 1].cells.size() == row.cells.size();
  if (may_be_nodes && (follows_its_like || (row.cells.size() == 3 && is_numeric(row[2])))) {
    return false;
  }
  if (dialect.separator != ' ' || below.empty()) return true;
  // The words of a title such as "Links from east to west" do not line up with the rows.
  const auto next = end_columns(below[0].cells, {});
  return (next.empty() || !next[0].is_usual) &&
         (ends.from + ends.to == 1 || below[0].cells.size() == row.cells.size() ||
          has_row_names(row, below, ' '));
}

/// Whether the first of the rows holds further names, or units, and is no arc.
bool continues_header(Slice rows, EndColumns ends) {
  if (rows.size() < 2 || std::ranges::any_of(rows[0].cells, is_numeric)) return false;
  const std::string_view from = rows[0][ends.from];
  const std::string_view to = rows[0][ends.to];
  return !meets(rows, rows[0], ends.from, ends.to) &&
         ((names_nodes(plain_name(from)) && names_nodes(plain_name(to))) ||
          (from == to && heads_numbers(rows[0], rows.subspan(1), 0)));
}

/// Of several pairs of names the first holds the ends, unless it holds dates.
std::optional<Layout> as_header(Slice sample, std::size_t index, Dialect dialect,
                                const LoadOptions& options) {
  const Row& row = sample[index];
  const Slice below = sample.subspan(index + 1);
  std::vector<EndColumns> pairs = end_columns(row.cells, options);
  std::erase_if(pairs,
                [&](EndColumns ends) { return !is_header(sample, index, ends, dialect, options); });
  if (pairs.empty()) return std::nullopt;
  const auto holds_nodes = [&](EndColumns ends) {
    return below.empty() || !is_date_or_time(below[0][ends.from]);
  };
  // `save` writes these two first, whatever they hold.
  const bool is_settled = options.ends || (row[0] == "from" && row[1] == "to");
  const auto chosen = is_settled ? pairs.begin() : std::ranges::find_if(pairs, holds_nodes);
  const EndColumns ends = chosen != pairs.end() ? *chosen : pairs[0];
  Layout layout = under(row, below, dialect, ends);
  const bool is_vague = !holds_nodes(ends) || equal_in_any_case(row[ends.from], "start");
  const auto rival = std::ranges::find_if(pairs, [&](EndColumns other) {
    return other.from != ends.from && holds_nodes(other) &&
           (is_vague ||
            (overlap(below, other.from, other.to) > 0 && overlap(below, ends.from, ends.to) == 0));
  });
  if (!options.ends && (!holds_nodes(ends) || rival != pairs.end())) {
    const auto named = [&](EndColumns pair) {
      return fmt::format("[{}, {}]", quote(row[pair.from]), quote(row[pair.to]));
    };
    layout.doubts.push_back(
        {row.line,
         fmt::format(
             "the ends are read from {} and {}, but {}", quote(row[ends.from]), quote(row[ends.to]),
             !holds_nodes(ends) ? "those hold dates or times" : "other columns may hold them"),
         "name the right ones, as in ends: " + named(rival != pairs.end() ? *rival : ends),
         Doubt::Weight::warning});
  }
  if (continues_header(below, {layout.from, layout.to})) {
    const bool may_be_saved = dialect.separator == ',' && row[0] == "from" && row[1] == "to";
    const bool is_sure = !may_be_saved && !options.header;
    layout.doubts.push_back({below[0].line,
                             fmt::format("this row looks like a second row of the header{}",
                                         is_sure ? "" : ", but is read as an arc"),
                             "remove it, so that one row names the columns",
                             Doubt::Weight{is_sure}});
  }
  for (const Row& above : sample.first(index)) {
    if (above.cells.size() == row.cells.size() && meets(below, above, ends.from, ends.to)) {
      layout.doubts.push_back({row.line, "this header stands below arcs", "move it to the top"});
    }
  }
  return layout;
}

/// NumPy and SNAP write the header as a comment, and a first column may be called "#".
std::optional<Row> header_in_comment(Slice sample, Dialect dialect) {
  const Sample comment = take_sample(sample.empty() ? "" : sample[0].comment, dialect);
  if (comment.empty()) return std::nullopt;
  Row header = comment[0];
  header.line = sample[0].line - 1;
  const std::size_t width = sample[0].cells.size();
  const bool lines_up =
      dialect.separator == ' ' ? header.cells.size() == width : header.cells.size() >= width;
  return lines_up ? std::optional(header) : std::nullopt;
}

std::optional<Layout> find_header(std::string_view text, Dialect dialect,
                                  const LoadOptions& options) {
  const Sample sample = take_sample(text, dialect);
  for (std::size_t i = 0; i < sample.size(); ++i) {
    auto layout = as_header(sample, i, dialect, options);
    if (!layout) continue;
    // Python's tuples and dictionaries hold separators, and stand in no quotes.
    if (const std::size_t width = widest(Slice(sample).subspan(i)); width > layout->names.size()) {
      dialect.has_brackets = dialect.source == Source::file;
      if (widest(take_sample(text, dialect)) < width) layout->dialect = dialect;
    }
    return layout;
  }
  const auto header = header_in_comment(sample, dialect);
  for (const EndColumns ends :
       header ? end_columns(header->cells, options) : std::vector<EndColumns>()) {
    if (!ends.is_usual && is_arc(*header, ends, sample)) continue;
    if (dialect.separator != ' ' || ends.from + ends.to == 1 || options.ends) {
      return under(*header, sample, dialect, ends);
    }
  }
  return std::nullopt;
}

/// Whether spaces part the cells although the separator is there too: as in `a b 0,99`, or where
/// some numbered nodes have a tab between them and some a space.
bool is_outdone_by_spaces(char separator, const Sample& own, const Sample& by_spaces) {
  const auto has_numbered_nodes = [](const Row& row) {
    return is_numeric(row[0]) && is_numeric(row[1]);
  };
  const auto starts_with_two = [](const Row& row) { return row[0].find(' ') != std::string::npos; };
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

/// The first rows, cut at one separator.
struct Split {
  Dialect dialect;
  Sample sample;
};

/// Those that split half of the rows, the likeliest first.
std::vector<Split> find_splits(std::string_view text, Source source) {
  const std::string_view separators = separators_for(text, source);
  const Sample by_spaces =
      separators.size() > 1 ? take_sample(text, {' ', source, true}) : Sample();
  std::vector<Split> splits;
  for (const char separator : separators) {
    const Dialect dialect{separator, source, source == Source::file};
    Sample sample = take_sample(text, dialect);
    const std::size_t split =
        std::ranges::count_if(sample, [](const Row& row) { return row.cells.size() > 1; });
    if (split == 0 || 2 * split < sample.size()) continue;
    if (separators.size() > 1 && is_outdone_by_spaces(separator, sample, by_spaces)) continue;
    splits.push_back({dialect, std::move(sample)});
  }
  sort_stably(splits, {}, [](const Split& split) { return stray_quotes(split.sample); });
  return splits;
}

/// `ends:` may call a column by its place.
void place_ends(Layout& layout, const Row& first, const std::array<std::string, 2>& ends) {
  std::vector<std::string> places;
  for (std::size_t i = 0; i < layout.names.size(); ++i) places.push_back(column_name(i));
  const auto found = end_columns(places, {.ends = ends});
  if (!found.empty()) {
    std::tie(layout.from, layout.to) = std::pair(found[0].from, found[0].to);
    return;
  }
  const std::span shown =
      std::span(first.cells).first(std::min<std::size_t>(first.cells.size(), 12));
  layout.doubts.push_back(
      {first.line,
       fmt::format("no header has both of the columns {} and {}", quote(ends[0]), quote(ends[1])),
       fmt::format("this row has {}", fmt::join(shown, ", "))});
}

/// For a text in which no row names the ends.
Layout guess_layout(std::string_view text, Source source, const LoadOptions& options) {
  const std::vector<Split> splits = find_splits(text, source);
  if (splits.empty()) return {};
  const auto joins_up = [&](const Split& split) {
    return overlap(split.sample, 0, 1) > 0 &&
           stray_quotes(split.sample) == stray_quotes(splits[0].sample);
  };
  const auto joined = std::ranges::find_if(splits, joins_up);
  const auto& [dialect, sample] = joined != splits.end() ? *joined : splits[0];
  const auto is_split = [](const Row& row) { return row.cells.size() > 1; };
  Slice rows(std::ranges::find_if(sample, is_split), sample.end());
  const bool has_header = options.header.value_or(false);
  if (has_header) rows = Slice(sample).subspan(below_titles(sample));
  const Row& first = rows[0];
  Layout layout{dialect, first.line - 1};
  if (has_header) {
    rows = rows.subspan(1);
    // pandas gives its index no name.
    layout = under(first, rows, dialect, first[0].empty() ? EndColumns{1, 2} : EndColumns{0, 1});
    const std::size_t width = is_numeric(first[0]) ? widest(rows) : layout.to + 1;
    layout.names.resize(std::max(layout.names.size(), width));
  } else {
    layout.names.resize(dialect.separator == ' ' ? first.cells.size() : widest(rows));
  }
  if (options.ends) place_ends(layout, first, *options.ends);
  if (dialect.separator != splits[0].dialect.separator) {
    layout.doubts.push_back(
        {first.line,
         fmt::format("the cells are taken to be parted by '{}', as only then do the arcs meet, and "
                     "not by '{}'",
                     dialect.separator, splits[0].dialect.separator),
         "start the file with a header that says from and to", Doubt::Weight::warning});
  }
  if (auto doubt = doubt_edge_list(text, sample, rows, layout, options)) {
    layout.doubts.push_back(std::move(*doubt));
  }
  return layout;
}

/// How many rows have the commonest number of cells, if that is more than one.
std::size_t regularity(const Sample& sample, char separator) {
  const Slice rows = Slice(sample).subspan(below_titles(sample));
  if (rows.empty() || rows[0].width < 2) return 0;
  std::map<std::size_t, std::size_t> counts;
  std::size_t most = 0;
  for (const Row& row : rows) {
    if (row.width > 1 && !row.has_stray_quote) most = std::max(most, ++counts[row.width]);
  }
  if (separator != ' ') return most;
  // A single column may hold names of several words.
  const Slice below = rows.subspan(1);
  const bool is_even = most == rows.size() || has_row_names(rows[0], below, ' ');
  return is_even && (heads_numbers(rows[0], below, 0) || rows[0].is_quoted[0]) ? 1 : 0;
}

}  // namespace

std::string column_name(std::size_t column) { return fmt::format("column{}", column + 1); }

Layout find_layout(std::string_view text, Source source, const LoadOptions& options) {
  std::optional<Layout> topmost;
  for (const char separator : options.header == false ? "" : separators_for(text, source)) {
    auto layout = find_header(text, {separator, source}, options);
    if (layout && (!topmost || layout->last_heading_line < topmost->last_heading_line)) {
      topmost = std::move(layout);
    }
  }
  return with_names(topmost ? std::move(*topmost) : guess_layout(text, source, options), true);
}

Layout find_record_layout(std::string_view text, Source source) {
  const std::string_view separators = separators_for(text, source);
  Dialect dialect{separators.size() > 1 ? '\n' : separators[0], source};
  std::size_t best = 0;
  for (const char separator : separators) {
    const std::size_t count = regularity(take_sample(text, {separator, source}), separator);
    if (count > best) std::tie(best, dialect.separator) = std::pair(count, separator);
  }
  const Sample sample = take_sample(text, dialect);
  if (sample.empty()) return {};
  const std::size_t place = below_titles(sample);
  const auto comment = header_in_comment(sample, dialect);
  const bool is_in_comment =
      comment && comment->cells.size() > 1 && heads_numbers(*comment, sample, 0);
  const Slice below = Slice(sample).subspan(is_in_comment ? 0 : place + 1);
  return with_names(under(is_in_comment ? *comment : sample[place], below, dialect), false);
}

}  // namespace weft::formats::csv
