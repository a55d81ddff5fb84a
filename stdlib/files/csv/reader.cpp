// A table or an edge list: one arc in each row.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "stdlib/files/csv/layout.hpp"
#include "stdlib/files/csv/rows.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::csv {
namespace {

using Cells = std::span<const std::string_view>;

std::string_view unmarked(std::string_view cell) {
  return cell.substr(is_marked_as_text(cell) ? 1 : 0);
}

/// Whether the mark may part thousands, as in 1,234.
bool may_part_thousands(std::string_view cell, char mark) {
  const std::size_t place = cell.find(mark);
  const auto digits = std::ranges::count_if(cell, [](char c) { return c >= '0' && c <= '9'; });
  return place >= 1 && place <= 3 && cell.size() == place + 4 && cell[0] != '0' &&
         std::cmp_equal(digits + 1, cell.size());
}

class Reader {
 public:
  Reader(std::string_view text, Builder& builder)
      : text_(text), layout_(find_layout(text)), builder_(builder) {
    for (std::size_t i = 0; i < layout_.names.size(); ++i) {
      if (equal_in_any_case(layout_.names[i], "type")) type_column_ = i;
    }
  }

  void read_file() {
    check_layout();
    // The nodes that `save` lists below the arcs come first, so that they keep their order.
    if (text_.find(own_row_mark) != std::string_view::npos) {
      for (Rows rows(text_, layout_.separator); next(rows);) {
        if (rows.is_own()) read_own_row(rows.cells());
      }
    }
    for (Rows rows(text_, layout_.separator); next(rows);) {
      if (rows.is_own()) continue;
      check_width(rows);
      read_arc(rows.cells());
    }
    check_pointed_ids();
  }

 private:
  void check_layout() {
    if (text_.starts_with("%%MatrixMarket")) {
      throw Error("this is a Matrix Market file, not a list of arcs");
    }
    if (!layout_.has_header &&
        text_.substr(0, text_.find('\n')).find(" {'") != std::string_view::npos) {
      throw Error("the attributes in this edge list are a Python dictionary",
                  "write it with write_graphml, or with write_edgelist(g, path, data=False)");
    }
    if (layout_.names.size() < 2) {
      throw Error("this is no table of arcs: a row needs two nodes",
                  "part them by a comma, a semicolon, a tab or spaces");
    }
    if (const auto& doubt = layout_.doubt) {
      builder_.at_line(doubt->line);
      throw Error(doubt->message, doubt->hint);
    }
    builder_.at_line(std::max<Line>(layout_.last_heading_line, 1));
    std::set<std::string_view> seen;
    for (const std::string& name : layout_.names) {
      if (!seen.insert(name).second) {
        throw Error(fmt::format("two columns are called {}", quote(name)));
      }
    }
  }

  bool next(Rows& rows) {
    while (rows.next()) {
      if (rows.line() <= layout_.last_heading_line && !rows.is_own()) continue;
      builder_.at_line(line_ = rows.line());
      if (!rows.fault().empty()) throw Error(std::string(rows.fault()));
      return true;
    }
    return false;
  }

  /// Where spaces part the cells, one that is missing would shift the others.
  void check_width(const Rows& rows) const {
    const std::size_t width = layout_.names.size();
    const std::size_t count = rows.cells().size();
    const bool is_short = layout_.separator == ' ' ? count < width : rows.stops_before(width);
    if (count <= width && !is_short) return;
    throw Error(fmt::format("this row has {} cell{}, but the table has {} columns", count,
                            count == 1 ? "" : "s", width),
                is_short ? "a cell is missing, or the file is cut off"
                         : "put quotes round a cell that holds the separator");
  }

  void read_arc(Cells cells) {
    const auto cell = [&](std::size_t column) {
      return column < cells.size() ? cells[column] : "";
    };
    const std::string_view from = cell(layout_.from);
    const std::string_view to = cell(layout_.to);
    if (from.empty() || to.empty()) throw Error("this row lacks a node: an arc has two ends");
    if (node_columns_.empty()) check_for_mistakes(from, to, cell(type_column_));
    attributes_.clear();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (i != layout_.from && i != layout_.to) add_attribute(layout_.names[i], cells[i]);
    }
    const NodeIndex first = builder_.imply_node(read_id(unmarked(from)));
    builder_.add_edge({first, builder_.imply_node(read_id(unmarked(to)))}, attributes_);
  }

  /// For rows that `save` did not vouch for by listing their nodes.
  void check_for_mistakes(std::string_view from, std::string_view to, std::string_view type) {
    // Gephi has this column.
    if (equal_in_any_case(type, "directed")) builder_.mark_directed();
    for (const std::string_view end : {from, to}) {
      if (starts_with_failed_formula(end)) {
        throw Error(
            fmt::format("a spreadsheet's error, {}, stands in place of a node", quote(end)));
      }
      if (end.ends_with(".0")) pointed_ids_.emplace(end, line_);
    }
    if (equal_in_any_case(from, "from") && equal_in_any_case(to, "to")) {
      throw Error("this header stands below arcs");
    }
    if (layout_.has_header) check_against_header(from, to);
  }

  /// pandas gives the integers of a column points once one of its cells was empty.
  void check_pointed_ids() {
    for (const auto& [id, line] : pointed_ids_) {
      const NodeId whole = read_id(id.substr(0, id.size() - 2));
      if (holds_alternative<std::int64_t>(whole) && builder_.has_node(whole)) {
        builder_.at_line(line);
        throw Error(fmt::format("{} and {} may be one node or two", id, to_text(whole)),
                    "write each node in one way");
      }
    }
  }

  void check_against_header(std::string_view from, std::string_view to) const {
    const std::string& first = layout_.names[layout_.from];
    const std::string& second = layout_.names[layout_.to];
    if (from == first && to == second) throw Error("this header stands below arcs");
    if (first.size() == 1 && layout_.names.size() == 2 &&
        (from == first || from == second || to == first || to == second)) {
      throw Error(
          fmt::format("this row has a node called {} or {}, so line {} may be a header or an arc",
                      first, second, layout_.last_heading_line),
          "start the file with a header that says from and to");
    }
  }

  void read_own_row(Cells cells) {
    const std::string_view mark = cells[0];
    if (mark == node_header_mark && cells.size() > 1) {
      node_columns_.clear();
      for (const std::string_view name : cells) node_columns_.emplace_back(unmarked(name));
    } else if (mark == node_mark && cells.size() > 1 && cells.size() <= node_columns_.size()) {
      attributes_.clear();
      for (std::size_t i = 2; i < cells.size(); ++i) {
        if (node_columns_[i] != "label") {
          add_attribute(node_columns_[i], cells[i]);
        } else if (!cells[i].empty()) {
          attributes_.push_back({"label", std::string(unmarked(cells[i]))});
        }
      }
      builder_.add_node(read_id(unmarked(cells[1])), attributes_);
    } else if (mark == ends_mark && cells.size() == 3) {
      builder_.set_ends(read_id(unmarked(cells[1])), read_id(unmarked(cells[2])));
    } else {
      throw Error(fmt::format("this {} row is not as save writes it", quote(mark)));
    }
  }

  void add_attribute(std::string_view name, std::string_view cell) {
    if (!cell.empty()) attributes_.push_back({name, value(cell)});
  }

  AttributeValue value(std::string_view cell) {
    if (is_marked_as_text(cell)) return std::string(cell.substr(1));
    const std::string pointed = with_decimal_point(cell);
    if (layout_.separator == ';') check_thousands(cell, !pointed.empty());
    // Only semicolons show that 1,234 is not a thousand and more.
    if (pointed.empty() || (layout_.separator != ';' && may_part_thousands(cell, ','))) {
      return read_untyped(cell);
    }
    return pointed.ends_with('%') || read_number(pointed) ? read_value(pointed) : std::string(cell);
  }

  void check_thousands(std::string_view cell, bool has_decimal_comma) {
    has_decimal_commas_ = has_decimal_commas_ || has_decimal_comma;
    if (doubtful_.empty() && may_part_thousands(cell, '.')) {
      std::tie(doubtful_, doubtful_line_) = std::pair(cell, line_);
    }
    if (has_decimal_commas_ && !doubtful_.empty()) {
      builder_.at_line(doubtful_line_);
      throw Error(fmt::format("the point in {} may part thousands, as this file has decimal commas",
                              doubtful_),
                  "remove the point, or make it a comma");
    }
  }

  std::string_view text_;
  Layout layout_;
  Builder& builder_;
  Line line_ = 1;
  std::size_t type_column_ = SIZE_MAX;
  std::map<std::string, Line> pointed_ids_;
  std::vector<std::string> node_columns_;
  std::vector<Attribute> attributes_;
  bool has_decimal_commas_ = false;
  std::string doubtful_;
  Line doubtful_line_ = 0;
};

}  // namespace
}  // namespace weft::formats::csv

namespace weft::formats {

Format csv_format() {
  return {"csv",
          {".csv"},
          [](std::string_view text) { return csv::find_layout(text).names.size() > 1; },
          [](std::string_view text, Builder& builder) { csv::Reader(text, builder).read_file(); },
          write_csv};
}

}  // namespace weft::formats
