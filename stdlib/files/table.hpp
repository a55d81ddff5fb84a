#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/eval/value.hpp"
#include "runtime/network/node_table.hpp"
#include "stdlib/files/arc_maker.hpp"
#include "stdlib/files/reading.hpp"

namespace weft::formats {

/// The records in a file, or in one sheet of it.
struct Table {
  struct Row {
    Line line;
    Value record;
    /// Its cells as they were written, since the ids 1.1 and 1.10 differ. It may be empty.
    std::vector<std::string> spellings = {};

    /// A cell as the name of a node. Empty for `none`, and for what is nested.
    [[nodiscard]] std::string text(std::size_t field) const;
    [[nodiscard]] std::string text(std::string_view column) const;
    /// Its fields without those.
    [[nodiscard]] std::vector<Attribute> attributes() const;
  };

  /// As errors name it, with the sheet.
  std::string file;
  std::vector<Row> rows = {};
  /// To be raised if the table is used. A workbook's other sheets may hold anything.
  std::vector<Doubt> doubts = {};
  /// Its name, if it is one of a workbook.
  std::string sheet = {};
  /// Whether the file has Weft's mark.
  bool is_saved = false;

  /// Makes it the place of a reading, and raises its doubts.
  void use(Reading& reading) const;
};

/// Says that the table in a sheet serves neither as links nor as sites.
void warn_of_unread(const std::string& file, Reading& reading);

/// The id of each row, in order. A row that has none, or that of another, gets a free number.
struct SiteIds {
  NodeTable ids;
  /// About the first such row.
  std::optional<Doubt> fault = {};
};
SiteIds ids_in(const Table& table, std::string_view column);

/// Those of a site, without its id. A column such as "Bus Name" gives its label.
std::vector<Attribute> site_attributes(const Table::Row& row, std::string_view id_column);

Value to_value(const AttributeValue& value);
/// Of the first attribute of each name.
Value record_of(Attributes attributes);

std::vector<Value> records_of(const Table& table);
/// No format of tables has fractions or infinity, so `save` writes them as texts. This makes them
/// numbers again, in each column with no other text. Nothing if there are none.
std::optional<std::vector<Value>> with_saved_numbers(std::vector<Value> records,
                                                     const Budget& budget);

/// The fields of any of the records, in the order of their first use.
std::vector<std::string_view> columns_of(const std::vector<Value>& records, const Budget& budget);
/// The field of a record that goes into a cell; `none` if it has none. Throws Error if it is
/// nested.
Value cell_of(const Value& record, std::string_view column, std::string_view format);

}  // namespace weft::formats
