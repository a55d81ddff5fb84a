#include "stdlib/files/csv/table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/eval/print.hpp"
#include "runtime/support/error.hpp"
#include "stdlib/files/text.hpp"

namespace weft::formats {
namespace {

std::string table_cell(const Value& value, std::string_view name, const Budget& budget) {
  if (value.is_none()) return "";
  if (const std::string* text = value.if_string()) return csv_cell(*text);
  if (value.is_number() || value.if_boolean() != nullptr) return display(value, budget);
  throw Error(
      fmt::format("the field {} is {}, which a cell of CSV cannot hold", name, describe(value)),
      "save as .json");
}

}  // namespace

std::string write_table(const std::vector<Value>& rows, const Budget& budget) {
  std::vector<std::string_view> names;
  for (const Value& row : rows) {
    for (const std::string& name : *row.if_record()->names) {
      budget.poll();
      if (std::ranges::find(names, name) == names.end()) names.emplace_back(name);
    }
  }
  Text out(budget);
  const auto append_row = [&](const auto& cell) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      out += cell(names[i]) + (i + 1 < names.size() ? ',' : '\n');
    }
  };
  append_row([](std::string_view name) { return csv_cell(name); });
  for (const Value& row : rows) {
    append_row([&](std::string_view name) {
      const Value* value = row.if_record()->find(name);
      return value != nullptr ? table_cell(*value, name, budget) : "";
    });
  }
  return std::move(out).take();
}

}  // namespace weft::formats
