#include "cli/report/column.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/spelling.hpp"
#include "stdlib/files/tokens.hpp"
#include "stdlib/report/words.hpp"

namespace weft::cli {

std::optional<std::string> spelling_of(std::string_view name, const AttributeTable& table) {
  if (std::ranges::count(table.names(), name) > 0) return std::string(name);
  for (const std::string& known : table.names()) {
    if (formats::equal_in_any_case(known, name)) return known;
  }
  return std::nullopt;
}

Column::Column(const formats::Setting& setting, const AttributeTable& table, std::string_view rows)
    : setting_(setting), table_(table) {
  if (!setting.attribute) return;
  setting_.attribute = spelling_of(*setting.attribute, table);
  if (setting_.attribute) return;
  constexpr std::size_t most_named = 12;
  std::string hint = suggest_spelling(*setting.attribute, table.names());
  if (hint.empty() && !table.names().empty()) {
    hint = "they have " + report::some_of(table.names(), most_named, formats::quote);
  }
  throw Error(fmt::format("the {} have no attribute {}", rows, formats::quote(*setting.attribute)),
              hint);
}

std::optional<Number> Column::find(std::size_t row) const {
  if (!setting_.attribute) return setting_.number;
  const AttributeValue* value = table_.find(row, *setting_.attribute);
  if (value == nullptr) return std::nullopt;
  if (const auto* number = get_if<Number>(value)) return *number;
  const std::string text = formats::to_text(*value);
  if (auto number = formats::read_share(text)) return number;
  throw Error(fmt::format("{} must be a number, but it is {}", formats::quote(*setting_.attribute),
                          formats::quote(text)));
}

Number Column::at(std::size_t row) const {
  if (auto number = find(row)) return std::move(*number);
  throw Error(fmt::format("{} is missing", formats::quote(setting_.attribute.value())));
}

}  // namespace weft::cli
