#include "stdlib/files/csv/doubts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "stdlib/files/columns.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::csv {
namespace {

using Found = std::optional<Doubt>;
using Weight = Doubt::Weight;

constexpr const char* if_edge_list =
    R"(write a row for each arc, under a header that says from and to; or if it is such a list, add format: "csv")";

std::optional<std::int64_t> integer_in(std::string_view cell) {
  const NodeId id = read_id(cell);
  const auto* number = get_if<std::int64_t>(&id);
  return number != nullptr ? std::optional(*number) : std::nullopt;
}

template <class Test>
bool column_is(Slice rows, std::size_t column, const Test& test) {
  return std::ranges::all_of(rows, [&](const Row& row) { return bool(test(row[column])); });
}

bool is_word(std::string_view cell) { return !cell.empty() && !is_numeric(cell); }
bool is_nothing(std::string_view cell) { return cell.find_first_not_of("0.,e+-") == cell.npos; }
bool is_bit(std::string_view cell) {
  return is_nothing(cell) || (cell[0] == '1' && is_nothing(cell.substr(1)));
}
bool is_entry(std::string_view cell) {
  return is_nothing(cell) || is_numeric(cell) ||
         is_one_of(lower_case(cell), "inf nan na x true false");
}

template <class Test>
bool cells_are(Slice rows, std::size_t first_column, const Test& test) {
  return std::ranges::all_of(rows, [&](const Row& row) {
    return std::all_of(row.cells.begin() + std::min(first_column, row.cells.size()),
                       row.cells.end(), test);
  });
}

/// Whether the cells from a column on are a square of bits, or one with an even diagonal.
bool is_square(Slice rows, std::size_t column, bool is_cut_short) {
  std::size_t size = 0;
  for (const Row& row : rows) {
    size = std::max(size, row.cells.size() - std::min(column, row.cells.size()));
  }
  const bool fits = rows.size() == size || (is_cut_short && rows.size() < size);
  if (size < 3 || rows.size() < 3 || !fits || !cells_are(rows, column, is_entry)) return false;
  if (cells_are(rows, column, is_bit)) return true;
  const std::string_view corner = rows[0][column];
  bool is_symmetric = true;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i][column + i] != corner) return false;
    for (std::size_t j = 0; j < i; ++j) {
      is_symmetric = is_symmetric && rows[i][column + j] == rows[j][column + i];
    }
  }
  return is_symmetric || is_nothing(corner) || !is_numeric(corner);
}

/// Whether the first row names the others, in order.
bool has_matrix_labels(Slice rows, bool is_cut_short) {
  const Slice body = rows.subspan(1);
  if (body.size() < 2 || !cells_are(body, 1, is_entry)) return false;
  for (const std::size_t corner : {0, 1}) {
    const std::size_t size = rows[0].cells.size() - corner;
    bool fits = size == body.size() || (is_cut_short && size > body.size());
    for (std::size_t i = 0; fits && i < body.size(); ++i) {
      fits = rows[0][corner + i] == body[i][0] && body[i].width == size + 1;
    }
    if (fits && (corner == 0 || !is_numeric(rows[0][0]))) return true;
  }
  return false;
}

Found doubt_matrix(Slice sample, Slice rows) {
  const bool is_cut_short = sample.size() == sample_size;
  const bool is_of_bits =
      rows.size() >= 3 && rows[0].cells.size() >= 3 && cells_are(rows, 0, is_bit);
  if (is_of_bits || has_matrix_labels(rows, is_cut_short) || is_square(rows, 0, is_cut_short) ||
      is_square(rows, 1, is_cut_short) || is_square(rows.subspan(1), 0, is_cut_short)) {
    return Doubt{rows[0].line, "this looks like an adjacency matrix, not a list of arcs",
                 if_edge_list};
  }
  const auto grows_by = [&](std::size_t step) {
    return std::ranges::adjacent_find(sample, [&](const Row& a, const Row& b) {
             return b.cells.size() != a.cells.size() + step;
           }) == sample.end();
  };
  if (sample.size() >= 3 && (grows_by(1) || grows_by(-1)) && cells_are(sample, 0, is_entry)) {
    return Doubt{
        sample[0].line,
        "this looks like half an adjacency matrix, or an adjacency list, not a list of arcs",
        if_edge_list};
  }
  return std::nullopt;
}

/// Whether each node that a row lists has a row that lists it back.
bool lists_both_ways(Slice rows, bool is_cut_short) {
  std::size_t answered = 0;
  for (const Row& row : rows) {
    for (const std::string& other : std::span(row.cells).subspan(1)) {
      const auto back = std::ranges::find(rows, other, [](const Row& each) { return each[0]; });
      if (back == rows.end() && is_cut_short) continue;
      if (back == rows.end() ||
          std::count(back->cells.begin() + 1, back->cells.end(), row[0]) == 0) {
        return false;
      }
      ++answered;
    }
  }
  return answered >= 6;
}

/// Whether the rows' first nodes are each listed in some row, as in a tree, only if the cells past
/// the second count.
bool is_reached_from_further_cells(Slice rows) {
  std::set<std::string_view> second;
  std::set<std::string_view> further;
  for (const Row& row : rows) {
    second.insert(row[1]);
    for (std::size_t i = 2; i < row.cells.size(); ++i) {
      if (row[i] == row[0] || row[i] == row[1] || is_numeric(row[i]) != is_numeric(row[0])) {
        return false;
      }
      further.insert(row[i]);
    }
  }
  const auto is_further = [&](const Row& row) { return further.contains(row[0]); };
  const auto is_listed = [&](const Row& row) { return is_further(row) || second.contains(row[0]); };
  const auto needs_further = [&](const Row& row) {
    return is_further(row) && !second.contains(row[0]);
  };
  return rows.size() >= 3 && std::ranges::all_of(rows.subspan(1), is_listed) &&
         (std::ranges::any_of(rows.subspan(1), needs_further) ||
          (rows.size() > 3 && std::ranges::all_of(rows, is_further)));
}

Found doubt_adjacency_list(Slice rows, bool is_cut_short, char separator) {
  std::set<std::string_view> nodes;
  for (const Row& row : rows) nodes.insert({row[0], row[1]});
  nodes.erase("");
  std::size_t further = 0;
  std::size_t known = 0;
  for (const Row& row : rows) {
    for (std::size_t i = 2; i < row.cells.size(); ++i, ++further) {
      known += nodes.count(row.cells[i]);
    }
  }
  const auto odd =
      std::ranges::find_if(rows, [&](const Row& row) { return row.width != rows[0].width; });
  const bool lists_nodes = odd != rows.end()         ? 2 * known > further
                           : !is_numeric(rows[0][2]) ? 2 * known > further && rows.size() > 2
                                                     : lists_both_ways(rows, is_cut_short);
  const bool has_colons = column_is(rows, 0, [](std::string_view cell) {
    return cell.ends_with(':') || cell.find(": ") != cell.npos;
  });
  const bool has_lists =
      std::ranges::any_of(rows, [](const Row& row) { return row[1].starts_with('{'); });
  if (has_lists || (is_distinct(rows, 0) && (lists_nodes || has_colons))) {
    return Doubt{rows[0].line,
                 "this looks like an adjacency list, with a row for each node, not a list of arcs",
                 if_edge_list};
  }
  if (odd == rows.end() && is_distinct(rows, 0) && is_reached_from_further_cells(rows)) {
    return Doubt{rows[0].line,
                 "this may be an adjacency list, as its later cells hold nodes, but each row is "
                 "read as one arc",
                 if_edge_list, Weight::warning};
  }
  // Between spaces, a row of another length is an error in any case.
  if (odd == rows.end() || separator == ' ' || odd->cells.size() < 2) return std::nullopt;
  return Doubt{odd->line,
               "the rows differ in length, as in an adjacency list, but each is read as one arc",
               if_edge_list, Weight::warning};
}

/// Whether a column holds 1, 2, 3 and so on, or the same from 0.
bool numbers_rows(Slice rows, std::size_t column) {
  const auto first = integer_in(rows[0][column]);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!first || integer_in(rows[i][column]) != *first + static_cast<std::int64_t>(i)) {
      return false;
    }
  }
  return rows.size() >= 3 && *first <= 1;
}

/// The ends may be in other columns: as in SIF, or after an arc's own id.
Found doubt_columns(Slice rows, const Layout& layout) {
  const std::size_t first = layout.from;
  if (rows.size() < 2 || layout.names.size() < first + 3) return std::nullopt;
  const bool has_spaces = layout.dialect.separator == ' ';
  // What NetworkX writes before a dictionary is the two nodes, whatever spaces they have.
  if (has_spaces && rows[0].cells.size() > 3 && rows[0].cells.back().starts_with('{')) {
    return std::nullopt;
  }
  const auto doubt = [&](std::size_t from, std::size_t to, Weight weight) {
    const auto name = [&](std::size_t column) {
      return layout.names[column].empty() ? column_name(column) : layout.names[column];
    };
    const Row& row = rows[0];
    return Doubt{row.line,
                 fmt::format("this arc {} {} and {}, but its ends may be {} and {}{}",
                             weight == Weight::warning ? "is read as joining" : "would join",
                             quote(row[first]), quote(row[first + 1]), quote(row[from]),
                             quote(row[to]), from == first && to == first + 2 ? ", as in SIF" : ""),
                 fmt::format(R"(say which, with ends: ["{}", "{}"] or ends: ["{}", "{}"]{})",
                             name(from), name(to), name(first), name(first + 1),
                             has_spaces ? "; or put quotes round each name that has a space" : ""),
                 weight};
  };
  const auto holds_words = [&](std::size_t column) { return column_is(rows, column, is_word); };
  const auto holds_integers = [&](std::size_t column) {
    return column_is(rows, column, integer_in);
  };
  if (overlap(rows, first, first + 1) > 0) {
    // In a path too the first column numbers the rows, but then the second follows it.
    const auto steps = std::ranges::count_if(rows, [&](const Row& row) {
      return integer_in(row[first + 1]) == integer_in(row[first]).value_or(0) + 1;
    });
    const bool is_likely = numbers_rows(rows, first) && holds_integers(first + 2) &&
                           2 * static_cast<std::size_t>(steps) < rows.size() &&
                           2 * overlap(rows, first + 1, first + 2) > rows.size();
    return is_likely ? Found(doubt(first + 1, first + 2, Weight::warning)) : std::nullopt;
  }
  for (const std::size_t from : {first, first + 1}) {
    for (std::size_t to = first + 2; to < std::min(first + 4, layout.names.size()); ++to) {
      if (overlap(rows, from, to) == 0) continue;
      if (holds_words(from) && holds_words(to)) return doubt(from, to, Weight::refusal);
      const std::size_t other = from == first ? first + 1 : first;
      if (holds_integers(from) && holds_integers(to) &&
          (holds_words(other) || (other == first && is_distinct(rows, first)))) {
        return doubt(from, to, Weight::warning);
      }
    }
  }
  const auto is_same = [&](std::size_t column) {
    return column_is(rows, column, [&](std::string_view cell) { return cell == rows[0][column]; });
  };
  // In a star in SIF, no node is in both columns.
  const bool are_alike =
      (holds_words(first) && holds_words(first + 2) && !rows[0][first + 2].starts_with('{')) ||
      (holds_integers(first) && holds_integers(first + 2) && !is_distinct(rows, first));
  if (holds_words(first + 1) && is_same(first + 1) && are_alike) {
    return doubt(first, first + 2, Weight::warning);
  }
  if (holds_integers(first) && is_distinct(rows, first) && holds_words(first + 1) &&
      holds_words(first + 2)) {
    return doubt(first + 1, first + 2, Weight::warning);
  }
  return std::nullopt;
}

/// Such a row gives the numbers of nodes and of arcs, or a matrix's rows, columns and entries.
Found doubt_counts(std::string_view text, Slice rows, const Layout& layout) {
  const Row& first = rows[0];
  const auto a = integer_in(first[0]);
  const auto b = integer_in(first.cells.back());
  if (!a || !b || *a < 1 || *b < 1 || first.cells.size() > 3 ||
      (first.cells.size() == 3 && first[0] != first[1])) {
    return std::nullopt;
  }
  const auto for_each_arc = [&](const auto& visit) {
    for (Rows each(text, layout.dialect); each.next();) {
      if (each.line() > first.line && each.cells().size() > 1 && !visit(each.cells())) return;
    }
  };
  std::int64_t arcs = 0;
  for_each_arc([&](const auto&) { return ++arcs <= std::max(*a, *b); });
  if (arcs < 2 || (arcs != *a && arcs != *b)) return std::nullopt;
  std::set<std::string> nodes;
  for_each_arc([&](const auto& cells) {
    nodes.insert({std::string(cells[0]), std::string(cells[1])});
    return true;
  });
  const auto used = static_cast<std::int64_t>(nodes.size());
  const bool fits = (arcs == *b && used <= *a && *a <= 2 * used) ||
                    (arcs == *a && used == *b && !nodes.contains(first.cells[0]) && arcs > 2);
  if (!fits) return std::nullopt;
  const bool is_sure = *a == *b || first.cells.size() != rows.back().cells.size() ||
                       (!nodes.contains(first.cells[0]) && !nodes.contains(first.cells[1]));
  return Doubt{
      first.line,
      fmt::format("this row may hold the counts of nodes and arcs, {} an arc from {} to {}",
                  is_sure ? "or be" : "but is read as", first[0], first[1]),
      "header: true skips it, and header: false reads it as an arc", Weight{is_sure}};
}

/// For a hint: the names of the only two neighbours that may hold the ends, or else stand-ins.
std::string likely_ends(const Row& header, Slice below) {
  std::vector<std::size_t> meeting;
  std::vector<std::size_t> worded;
  for (std::size_t i = 0; i + 1 < header.cells.size(); ++i) {
    if (header[i].empty() || header[i + 1].empty()) continue;
    if (overlap(below, i, i + 1) > 0) meeting.push_back(i);
    if (column_is(below, i, is_word) && column_is(below, i + 1, is_word)) worded.push_back(i);
  }
  const std::vector<std::size_t>& places = meeting.empty() ? worded : meeting;
  if (places.size() != 1) return R"("NAME", "NAME")";
  return quote_all({header.cells[places[0]], header.cells[places[0] + 1]});
}

Found doubt_first_row(Slice titles, Slice rows) {
  const Row& first = rows[0];
  const Slice below = rows.subspan(1);
  // A word that comes again is a node.
  if ((first[0].empty() && !below.empty()) ||
      (!is_numeric(first[0]) && !is_numeric(first[1]) &&
       heads_numbers(first, below, meets(without_copies(rows, first), first) ? 2 : 0))) {
    return Doubt{first.line,
                 "this row looks like a header, but does not say which columns hold the nodes",
                 fmt::format("name them, as in ends: [{}]; header: false reads it as an arc",
                             likely_ends(first, below))};
  }
  for (const Row& row : rows) {
    const auto pairs = end_columns(row.cells, {});
    if (!pairs.empty() && pairs[0].is_usual && !meets(rows, row) && !is_numeric(row.cells.back())) {
      return Doubt{row.line, "this row may be a header or an arc",
                   "start the file with a header that says from and to, or add header: false"};
    }
  }
  for (const Row& title : titles) {
    for (const char other : separators_for("", Source::file)) {
      Rows split(title[0], {other});
      if (split.next() && split.cells().size() == first.cells.size()) {
        return Doubt{title.line, "this row may be a title, or an arc with another separator",
                     "start a title with #, and part all cells in the same way"};
      }
    }
  }
  // pandas numbers the columns that have no names.
  if (first[0] == "0" && first[1] == "1" && first[2] == "2" && !below.empty() &&
      column_is(below, 2, [](std::string_view cell) { return !integer_in(cell); })) {
    return Doubt{first.line,
                 "this row may be a header that numbers the columns, but is read as an arc",
                 "say which, with header: true or header: false", Weight::warning};
  }
  return std::nullopt;
}

Found doubt_arrows(Slice rows) {
  for (const Row& row : rows) {
    if (row.cells.size() > 2 && row[1].find_first_of("-=") != std::string::npos &&
        row[1].find_first_not_of("<-=>") == std::string::npos) {
      return Doubt{row.line, "a dash or an arrow stands in place of the second node",
                   R"(write each arc as its two nodes alone, or add ends: ["column1", "column3"])"};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Doubt> doubt_edge_list(std::string_view text, Slice sample, Slice rows,
                                     const Layout& layout, const LoadOptions& options) {
  if (rows.empty() || std::ranges::any_of(sample, &Row::has_fault)) return std::nullopt;
  const bool is_shape_known = options.format == "csv" || options.ends;
  const bool may_have_header = !options.header.has_value();
  // A sheet has no separators to mistake.
  const Slice titles =
      sample.first(layout.dialect.source == Source::file ? sample.size() - rows.size() : 0);
  const std::array doubts{
      is_shape_known ? Found() : doubt_matrix(sample, rows),
      options.ends ? Found() : doubt_arrows(rows),
      may_have_header ? doubt_counts(text, rows, layout) : Found(),
      may_have_header ? doubt_first_row(titles, rows) : Found(),
      is_shape_known ? Found() : doubt_columns(rows, layout),
      is_shape_known || layout.has_header
          ? Found()
          : doubt_adjacency_list(rows, sample.size() == sample_size, layout.dialect.separator)};
  for (const Weight weight : {Weight::refusal, Weight::warning}) {
    for (const Found& doubt : doubts) {
      if (doubt && doubt->weight == weight) return doubt;
    }
  }
  return std::nullopt;
}

}  // namespace weft::formats::csv
