#include "stdlib/files/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "runtime/eval/print.hpp"
#include "runtime/number/text.hpp"
#include "stdlib/files/columns.hpp"
#include "stdlib/files/contents.hpp"
#include "stdlib/files/ids.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats {
namespace {

std::optional<AttributeValue> as_attribute(const Value& value) {
  if (const std::string* text = value.if_string()) return *text;
  if (const bool* flag = value.if_boolean()) return *flag;
  return value.is_number() ? std::optional<AttributeValue>(value.number()) : std::nullopt;
}

/// The number that `save` had to write as just this text.
std::optional<Number> number_in_disguise(const std::string& text) try {
  auto number = read_amount(text);
  return number && !fits_a_cell(*number) && to_string(*number) == text ? number : std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

}  // namespace

std::string Table::Row::text(std::size_t field) const {
  if (field < spellings.size()) return spellings[field];
  const auto value = as_attribute(record.if_record()->items[field]);
  return value ? id_text(*value) : "";
}

std::string Table::Row::text(std::string_view column) const {
  const Value* cell = record.if_record()->find(column);
  return cell != nullptr ? text(cell - record.if_record()->items.data()) : "";
}

std::vector<Attribute> Table::Row::attributes() const {
  const Record& fields = *record.if_record();
  std::vector<Attribute> list;
  for (std::size_t i = 0; i < fields.items.size(); ++i) {
    if (auto value = as_attribute(fields.items[i])) {
      list.push_back({(*fields.names)[i], std::move(*value)});
    }
  }
  return list;
}

void Table::use(Reading& reading) const {
  reading.at_file(file);
  for (const Doubt& doubt : doubts) reading.raise(doubt);
}

void warn_of_unread(const std::string& file, Reading& reading) {
  const std::string own_file = reading.file();
  reading.at_file(file);
  reading.warn("the table in this sheet is not read",
               "move any links in it to the others; or name their sheet with sheet: NAME");
  reading.at_file(own_file);
}

SiteIds ids_in(const Table& table, std::string_view column) {
  NodeTable given;
  for (const Table::Row& row : table.rows) {
    if (const std::string text = row.text(column); !text.empty()) given.insert(read_id(text));
  }
  if (given.size() == table.rows.size()) return {std::move(given)};
  SiteIds found;
  std::int64_t free = given.next_id();
  for (const Table::Row& row : table.rows) {
    const std::string text = row.text(column);
    const auto first = found.ids.find(read_id(text));
    const bool is_sound = !text.empty() && !first;
    found.ids.insert(is_sound ? read_id(text) : NodeId(free++));
    if (is_sound || found.fault) continue;
    found.fault = {row.line, first ? fmt::format("the site {} is on line {} too", quote(text),
                                                 table.rows[*first].line)
                                   : fmt::format("this site has no {}", quote(column))};
  }
  return found;
}

std::vector<Attribute> site_attributes(const Table::Row& row, std::string_view id_column) {
  std::vector<Attribute> attributes = row.attributes();
  std::erase_if(attributes, [&](const Attribute& attribute) {
    return attribute.name == id_column && equal_in_any_case(id_column, "id");
  });
  const auto has_label = [](const Attribute& attribute) {
    return equal_in_any_case(attribute.name, "label") || equal_in_any_case(attribute.name, "name");
  };
  const auto name = std::ranges::find_if(attributes, [&](const Attribute& attribute) {
    const std::string plain = plain_name(attribute.name);
    return attribute.name != id_column && plain.ends_with("name") && names_nodes(plain);
  });
  if (name != attributes.end() && std::ranges::none_of(attributes, has_label)) {
    attributes.push_back({"label", to_text(name->value)});
  }
  return attributes;
}

Value to_value(const AttributeValue& value) {
  return visit([](const auto& held) { return Value(held); }, value);
}

Value record_of(Attributes attributes) {
  std::vector<std::pair<std::string, Value>> fields;
  std::set<std::string_view> seen;
  for (const auto& [name, value] : attributes) {
    if (seen.insert(name).second) fields.emplace_back(name, to_value(value));
  }
  return make_record(std::move(fields));
}

std::vector<Value> records_of(const Table& table) {
  std::vector<Value> records;
  for (const Table::Row& row : table.rows) records.push_back(row.record);
  return records;
}

std::optional<std::vector<Value>> with_saved_numbers(std::vector<Value> records,
                                                     const Budget& budget) {
  // For each column that has texts, whether all are such numbers.
  std::map<std::string, bool> is_disguised;
  for (const Value& row : records) {
    budget.poll();
    const Record& record = *row.if_record();
    for (std::size_t i = 0; i < record.items.size(); ++i) {
      const std::string* text = record.items[i].if_string();
      if (text == nullptr) continue;
      bool& holds = is_disguised.try_emplace((*record.names)[i], true).first->second;
      holds = holds && number_in_disguise(*text);
    }
  }
  std::erase_if(is_disguised, [](const auto& column) { return !column.second; });
  if (is_disguised.empty()) return std::nullopt;
  for (Value& row : records) {
    budget.poll();
    const FieldNames names = row.if_record()->names;
    std::vector<Value> values = row.if_record()->items;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const std::string* text = values[i].if_string();
      if (text != nullptr && is_disguised.contains((*names)[i])) {
        values[i] = number_in_disguise(*text).value();
      }
    }
    row = make_record(names, std::move(values));
  }
  return records;
}

std::vector<std::string_view> columns_of(const std::vector<Value>& records, const Budget& budget) {
  std::vector<std::string_view> columns;
  std::set<std::string_view> seen;
  for (const Value& record : records) {
    budget.poll();
    for (const std::string& name : *record.if_record()->names) {
      if (seen.insert(name).second) columns.emplace_back(name);
    }
  }
  return columns;
}

Value cell_of(const Value& record, std::string_view column, std::string_view format) {
  const Value* value = record.if_record()->find(column);
  if (value == nullptr) return {};
  if (value->is_none() || as_attribute(*value)) return *value;
  throw Error(fmt::format("the field {} is {}, which a cell of {} cannot hold", column,
                          describe(*value), format),
              "save as .json");
}

}  // namespace weft::formats
