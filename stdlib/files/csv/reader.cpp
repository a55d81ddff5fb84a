// A table or an edge list: one arc in each row.
#include "stdlib/files/csv/reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stdlib/files/columns.hpp"
#include "stdlib/files/csv/cells.hpp"
#include "stdlib/files/csv/writer.hpp"
#include "stdlib/files/formats.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::csv {
namespace {

class Reader {
 public:
  Reader(std::string_view text, Source source, Builder& builder)
      : text_(text), layout_(find_layout(text, source, builder.options())), builder_(builder) {
    for (std::size_t i = 0; i < layout_.names.size(); ++i) {
      if (equal_in_any_case(layout_.names[i], "type")) type_column_ = i;
    }
  }

  void read_file() {
    if (layout_.names.size() < 2) {
      throw Error("this is no table of arcs: a row needs two nodes",
                  "part them by a comma, a semicolon, a tab or spaces");
    }
    raise(Doubt::Weight::refusal);
    if (may_be_saved()) builder_.set_origin(Builder::Origin::perhaps_saved);
    // The nodes that `save` lists below the arcs come first, so that they keep their order.
    if (text_.find(own_row_mark) != std::string_view::npos) {
      for (Body body(text_, layout_, builder_); body.next();) {
        if (body.row().is_own()) read_own_row(body);
      }
    }
    Body body(text_, layout_, builder_);
    while (body.next()) {
      if (!body.row().is_own()) read_arc(body);
    }
    if (is_vouched_for()) return;
    raise(Doubt::Weight::warning);
    doubt_comments(body.rows_in_comments());
    if (builder_.options().header || (builder_.options().ends && layout_.has_header)) return;
    layout_.has_header ? doubt_header() : doubt_first_arc();
  }

 private:
  [[nodiscard]] bool may_be_saved() const { return text_.starts_with("from,to"); }
  /// The first release listed the nodes wherever a row might be taken for a mistake.
  [[nodiscard]] bool is_vouched_for() const {
    return builder_.is_saved() || !node_columns_.empty();
  }

  void raise(Doubt::Weight weight) {
    for (const Doubt& doubt : layout_.doubts) {
      if (doubt.weight == weight) builder_.raise(doubt);
    }
  }

  void read_arc(Body& body) {
    body.check_width();
    if (layout_.has_header && builder_.options().header && body.repeats_header() &&
        !is_numeric(body.cell(layout_.from)) && !is_vouched_for()) {
      builder_.warn_once("this row repeats the header, but is read as an arc",
                         "remove it if it is none");
    }
    if (body.cell(layout_.from).empty() || body.cell(layout_.to).empty()) {
      throw Error("this row lacks a node: an arc has two ends");
    }
    const std::string_view from = body.text(layout_.from);
    const std::string_view to = body.text(layout_.to);
    if (!is_vouched_for()) {
      check_for_mistakes(from, to);
      doubt_second_table(body);
      doubt_line_breaks(body);
    }
    attributes_.clear();
    if (!item_names_.empty()) item_names_.clear();
    for (std::size_t i = 0; i < body.row().cells().size(); ++i) {
      if (i != layout_.from && i != layout_.to && !body.cell(i).empty()) read_attribute(body, i);
    }
    builder_.add_edge({builder_.imply_node(read_id(from)), builder_.imply_node(read_id(to))},
                      attributes_);
    if (first_line_ == 0) {
      first_line_ = builder_.line();
      first_ends_ = {std::string(from), std::string(to)};
    }
    if (builder_.edges().size() == 2) has_names_ = !is_numeric(from);
    if (!is_vouched_for() && equal_in_any_case(body.cell(type_column_), "directed")) heed_type();
  }

  /// Gephi has this column. In a file of the first release it is a mere attribute.
  void heed_type() {
    if (!may_be_saved()) return builder_.mark_one_way();
    const LoadOptions& options = builder_.options();
    if (options.one_way || options.directions != LoadOptions::Directions::as_given) return;
    builder_.warn_once("this row may be directed, but is read as a two-way arc",
                       fmt::format("say which, with one_way: {} or undirected: true",
                                   quote(layout_.names[type_column_])));
  }

  void read_attribute(Body& body, std::size_t column) {
    if (!is_vouched_for() && body.cell(column).starts_with('{') && read_items(body, column)) return;
    // A sheet may have cells beside its header.
    const std::string_view name = column < layout_.names.size()
                                      ? layout_.names[column]
                                      : item_names_.emplace_back(column_name(column));
    attributes_.push_back({name, body.value(column)});
    // The names 1.1 and 1.10 differ.
    if (name == "name" && to_text(attributes_.back().value) != body.text(column)) {
      attributes_.back().value = std::string(body.text(column));
    }
  }

  /// Adds the items of a dictionary. True if they take the place of the cell.
  bool read_items(const Body& body, std::size_t column) {
    const std::size_t count = attributes_.size();
    if (!read_dictionary(body.cell(column), attributes_, item_names_)) return false;
    if (!layout_.has_header) {
      if (column == 2 || layout_.dialect.separator != ' ' || builder_.options().ends) return true;
      throw Error("more than two cells stand before this dictionary, so a node's name is cut apart",
                  "write the edge list with delimiter=\",\" or a tab");
    }
    // The first release may have saved it as a mere text.
    if (may_be_saved() &&
        !is_one_of(plain_name(layout_.names[column]), "data attr attrs attributes properties")) {
      if (attributes_.size() > count) {
        builder_.warn_once("this cell is read as a text, but may be a dictionary of attributes",
                           "if it is, call its column attributes");
      }
      attributes_.resize(count);
    }
    return false;
  }

  void check_for_mistakes(std::string_view from, std::string_view to) const {
    for (const std::string_view end : {from, to}) {
      if (starts_with_failed_formula(end)) {
        throw Error(
            fmt::format("a spreadsheet's error, {}, stands in place of a node", quote(end)));
      }
    }
    const LoadOptions& options = builder_.options();
    const std::string& first = layout_.names[layout_.from];
    const std::string& second = layout_.names[layout_.to];
    if (options.header == false) return;
    // With header: true, the names may be counts or nodes.
    const bool repeats = layout_.has_header && !options.header && from == first && to == second;
    if (repeats || (equal_in_any_case(from, "from") && equal_in_any_case(to, "to"))) {
      throw Error("this header stands below arcs");
    }
    if (first.size() == 1 && layout_.names.size() == 2 && !options.ends && !options.header &&
        (from == first || from == second || to == first || to == second)) {
      throw Error(
          fmt::format("this row has a node called {} or {}, so line {} may be a header or an arc",
                      first, second, layout_.last_heading_line),
          which_is_it);
    }
  }

  void doubt_line_breaks(const Body& body) {
    if (!body.row().spans_lines()) return;
    body.doubt_quotes();
    for (const std::string_view end : {body.cell(layout_.from), body.cell(layout_.to)}) {
      if (end.find('\n') == end.npos) continue;
      builder_.warn_once(fmt::format("the node {} has a line break in its name", quote(end)),
                         "if a quote stands for the cell above, write that out");
    }
  }

  /// The sites may stand below the links, past an empty row.
  void doubt_second_table(const Body& body) {
    const Line above = std::exchange(last_line_, builder_.line());
    if (above == 0 || above + 1 == last_line_ || !names_nodes(plain_name(body.cell(0)))) return;
    if (std::ranges::any_of(body.row().cells(), is_numeric)) return;
    builder_.warn_once(
        "this row may be the header of another table, but is read as an arc",
        "put each table in a file or a sheet of its own, or remove the gap above it");
  }

  /// A header whose names are nodes too may be an arc.
  void doubt_header() {
    const std::string& from = layout_.names[layout_.from];
    const std::string& to = layout_.names[layout_.to];
    if (layout_.names.size() > 2 || equal_in_any_case(from, "from") ||
        (!builder_.is_mentioned(from) && !builder_.is_mentioned(to))) {
      return;
    }
    builder_.raise({layout_.last_heading_line,
                    "this row is read as a header, but may be an arc, as other rows have its names",
                    which_is_it, Doubt::Weight::warning});
  }

  /// A first arc whose nodes are in no other may be a header in other words.
  void doubt_first_arc() {
    const std::span<const Edge> edges = builder_.edges();
    if (std::ranges::all_of(first_ends_, is_numeric) && !has_names_) return;
    const auto is_copy = [&](Edge edge) {
      return edge.from == edges[0].from && edge.to == edges[0].to;
    };
    const auto meets_first = [&](Edge edge) {
      return !is_copy(edge) && std::min(edge.from, edge.to) <= edges[0].to;
    };
    if (std::ranges::all_of(edges, is_copy) || std::ranges::any_of(edges, meets_first)) return;
    builder_.raise({first_line_,
                    fmt::format("this row is read as an arc, but may be a header, as no other row "
                                "has {} or {}",
                                quote(first_ends_[0]), quote(first_ends_[1])),
                    which_is_it, Doubt::Weight::warning});
  }

  void doubt_comments(const std::vector<Row>& rows) {
    std::vector<Line> lines;
    for (const Row& row : rows) {
      builder_.at_line(row.line);
      const std::string first = std::string(row.comment) + std::string(row[0]);
      if (std::min(layout_.from, layout_.to) == 0 && builder_.is_mentioned(first)) {
        throw Error(fmt::format("this row starts like a comment, but {} is a node in other rows",
                                quote(first)),
                    "put quotes round its first cell");
      }
      const auto is_node = [&](std::size_t column) {
        return builder_.is_mentioned(read_id(row[column]));
      };
      const bool is_tight = row.comment.size() == 1 && layout_.dialect.separator != ' ' &&
                            row.width == layout_.names.size() &&
                            row.line > layout_.last_heading_line;
      // Any sentence has cells between its spaces.
      const bool is_prose = layout_.dialect.separator == ' ' && row.comment.size() > 1;
      const int known = (is_node(layout_.from) ? 1 : 0) + (is_node(layout_.to) ? 1 : 0);
      if (is_tight || known > (is_prose ? 1 : 0)) lines.push_back(row.line);
    }
    if (lines.empty()) return;
    builder_.raise(
        {lines[0],
         "this row looks like an arc, but is skipped as a comment" + and_more(lines.size()),
         "put quotes round its first cell to read it, or remove it",
         Doubt::Weight{builder_.edges().empty()}});
  }

  void read_own_row(Body& body) {
    const std::string_view mark = body.cell(0);
    const std::size_t count = body.row().cells().size();
    if (mark == creator_mark) {
      builder_.set_origin(Builder::Origin::saved);
    } else if (mark == node_header_mark && count > 1) {
      node_columns_.clear();
      for (std::size_t i = 0; i < count; ++i) node_columns_.emplace_back(body.text(i));
    } else if (mark == node_mark && count > 1 && count <= node_columns_.size()) {
      attributes_.clear();
      for (std::size_t i = 2; i < count; ++i) {
        if (body.cell(i).empty()) continue;
        const bool is_label = node_columns_[i] == "label";
        attributes_.push_back(
            {node_columns_[i], is_label ? std::string(body.text(i)) : body.value(i)});
      }
      builder_.add_node(read_id(body.text(1)), attributes_);
    } else if (mark == ends_mark && count >= 3) {
      for (std::size_t i = 1; i < count; ++i) {
        builder_.name_end(end_role(i - 1), read_id(body.text(i)));
      }
    } else {
      throw Error(fmt::format("this {} row is not as save writes it", quote(mark)));
    }
  }

  static constexpr const char* which_is_it = "say which, with header: true or header: false";

  std::string_view text_;
  Layout layout_;
  Builder& builder_;
  std::size_t type_column_ = SIZE_MAX;
  Line first_line_ = 0;
  Line last_line_ = 0;
  std::vector<std::string> first_ends_;
  /// Whether the second arc starts at a node that is no number.
  bool has_names_ = false;
  std::vector<std::string> node_columns_;
  std::vector<Attribute> attributes_;
  std::deque<std::string> item_names_;
};

bool recognises(std::string_view text) try {
  return find_layout(text, Source::file, {}).names.size() > 1;
} catch (const Error&) {
  // The reader tells what is wrong with it.
  return true;
}

std::vector<Table> read_tables(std::string_view text, const std::optional<std::string>& /*sheet*/,
                               Reading& reading) {
  return {read_records(text, Source::file, reading)};
}

}  // namespace

void read_arcs(std::string_view text, Source source, Builder& builder) {
  Reader(text, source, builder).read_file();
}

}  // namespace weft::formats::csv

weft::formats::Format weft::formats::csv_format() {
  return {.name = "csv",
          .extensions = ".csv",
          .options = "header ends",
          .recognises = csv::recognises,
          .read = [](std::string_view text,
                     Builder& builder) { csv::read_arcs(text, csv::Source::file, builder); },
          .write = csv::write_network,
          .read_tables = csv::read_tables,
          .write_table = csv::write_table};
}
