#include "stdlib/files/json/records.hpp"

#include <fmt/core.h>

#include <set>

#include "stdlib/files/json/cursor.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::json {
namespace {

constexpr std::size_t deepest_value = 256;

/// `shared` are the names of the last record, which the next is likely to have too.
Value read_nested(Cursor& cursor, std::size_t depth, FieldNames& shared, Reading& reading) {
  constexpr std::size_t value_bytes = 80;
  reading.spend(value_bytes);
  if (!cursor.is_at_object() && !cursor.is_at_list()) {
    const auto value = cursor.scalar();
    return value ? to_value(*value) : Value();
  }
  if (depth == deepest_value) throw Error(fmt::format("values nest more than {} deep", depth));
  FieldNames inner;
  std::vector<Value> values;
  const auto take = [&] { values.push_back(read_nested(cursor, depth + 1, inner, reading)); };
  if (cursor.is_at_list()) {
    cursor.items(take);
    return values;
  }
  std::vector<std::string> names;
  cursor.members([&](std::string_view name) {
    names.emplace_back(name);
    take();
  });
  if (!shared || !std::ranges::equal(*shared, names)) {
    std::set<std::string_view> seen;
    for (const std::string& name : names) {
      if (!seen.insert(name).second) {
        throw Error(fmt::format("this item has a second {}", quote(name)));
      }
    }
    shared = field_names(std::move(names));
  }
  return make_record(shared, std::move(values));
}

}  // namespace

Table read_records(std::string_view text, Reading& reading) {
  const auto refuse = [] { throw Error("this is no table", "in JSON, that is a list of objects"); };
  Cursor cursor(text, reading);
  std::vector<Cursor> lists;
  std::optional<Cursor> nodes;
  if (cursor.is_at_object()) {
    cursor.members([&](std::string_view name) {
      if (cursor.is_at_list()) lists.push_back(cursor);
      if (cursor.is_at_list() && name == "nodes") nodes = cursor;
      cursor.skip();
    });
  } else {
    if (cursor.is_at_list()) lists.push_back(cursor);
    cursor.skip();
  }
  cursor.finish();
  if (!nodes && lists.size() != 1) refuse();
  Cursor list = nodes ? *nodes : lists[0];
  Table table{reading.file()};
  FieldNames names;
  list.items([&] {
    const Line line = list.locate();
    if (!list.is_at_object()) refuse();
    table.rows.push_back({line, read_nested(list, 0, names, reading)});
  });
  return table;
}

}  // namespace weft::formats::json
