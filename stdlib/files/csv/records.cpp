// Any table with a header: one record in each row.
#include <algorithm>

#include "stdlib/files/csv/cells.hpp"
#include "stdlib/files/csv/reader.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::csv {
namespace {

/// Such as 007, whose zeros a number would lose.
bool is_padded(std::string_view cell) {
  return cell.size() > 1 && cell[0] == '0' && cell.find_first_not_of("0123456789") == cell.npos;
}

/// Whether quotes in a cell that needs none mark it as text. Some programs quote every cell.
bool do_quotes_tell(std::string_view text, const Layout& layout) {
  if (layout.dialect.source != Source::file) return true;
  const Sample sample = take_sample(text, layout.dialect);
  return std::ranges::any_of(sample, [&](const Row& row) {
    return row.line == layout.last_heading_line && std::ranges::count(row.is_quoted, false) > 0;
  });
}

Value field_value(Body& body, std::size_t column, bool quotes_tell) {
  const std::string_view cell = body.cell(column);
  const bool is_marked = body.text(column).size() < cell.size();
  // Between commas, a decimal comma needs its quotes.
  const bool is_quoted = quotes_tell && body.row().is_quoted(column);
  if (is_marked || is_padded(cell) || (is_quoted && with_decimal_point(cell).empty())) {
    return std::string(body.text(column));
  }
  if (cell.empty()) return {};
  const AttributeValue value = body.value(column);
  const auto* text = get_if<std::string>(&value);
  const auto share = text != nullptr && text->ends_with('%') ? read_share(*text) : std::nullopt;
  return share ? Value(*share) : to_value(value);
}

}  // namespace

Table read_records(std::string_view text, Source source, Reading& reading) {
  constexpr std::size_t cell_bytes = 100;
  Layout layout = find_record_layout(text, source);
  Table table{reading.file(), {}, layout.doubts};
  if (!table.doubts.empty()) return table;
  const bool quotes_tell = do_quotes_tell(text, layout);
  // A sheet may have cells beside its header, and empty columns.
  std::vector<bool> is_used(layout.names.size());
  for (Body body(text, layout, reading); body.next();) {
    if (source != Source::file) is_used.resize(std::max(is_used.size(), body.row().cells().size()));
    for (std::size_t i = 0; i < std::min(is_used.size(), body.row().width()); ++i) {
      is_used[i] = is_used[i] || !body.cell(i).empty();
    }
  }
  std::vector<std::size_t> columns;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < is_used.size(); ++i) {
    const std::string place = column_name(i);
    const bool is_named = i < layout.names.size() && layout.names[i] != place;
    if (!is_named && (!is_used[i] || std::ranges::count(names, place) > 0)) continue;
    columns.push_back(i);
    names.push_back(is_named ? layout.names[i] : place);
  }
  const FieldNames fields = field_names(std::move(names));
  Body body(text, layout, reading);
  while (body.next()) {
    if (body.row().is_own()) continue;
    body.check_width();
    body.doubt_quotes();
    if (source == Source::file && body.repeats_header()) {
      reading.warn_once("this row repeats the header, but is read as a record", "remove it");
    }
    reading.spend(cell_bytes * (columns.size() + 1));
    std::vector<Value> values;
    std::vector<std::string> spellings;
    for (const std::size_t column : columns) {
      values.push_back(field_value(body, column, quotes_tell));
      spellings.emplace_back(body.text(column));
    }
    table.rows.push_back(
        {reading.line(), make_record(fields, std::move(values)), std::move(spellings)});
  }
  if (const auto& hidden = body.rows_in_comments();
      !hidden.empty() && (columns.size() > 1 || hidden[0].comment.size() == 1)) {
    table.doubts.push_back(
        {hidden[0].line, "this row looks like a record, but is skipped as a comment",
         "put quotes round its first cell, or remove it", Doubt::Weight::warning});
  }
  return table;
}

}  // namespace weft::formats::csv
