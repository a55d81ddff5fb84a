#pragma once

#include <boost/variant2/variant.hpp>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "runtime/number/number.hpp"

namespace weft {

using AttributeValue = boost::variant2::variant<Number, std::string, bool>;

/// What a file says about its nodes, or about its arcs: a row of named values for each.
class AttributeTable {
 public:
  struct Cell {
    std::uint32_t key;
    AttributeValue value;
  };

  /// The number by which cells refer to this name.
  std::uint32_t key(std::string_view name);
  /// The names, by key, in the order of their first use.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  /// Gives `row` a value, in place of any that it has for the key. Rows are filled in rising order.
  void set(std::size_t row, std::uint32_t key, AttributeValue value);
  void set(std::size_t row, std::string_view name, AttributeValue value) {
    set(row, key(name), std::move(value));
  }
  /// Gives `row` all the values of a row of another table.
  void copy(std::size_t row, const AttributeTable& from, std::size_t from_row);

  /// Empty for a row that was never filled.
  [[nodiscard]] std::span<const Cell> row(std::size_t row) const;
  /// Null if the row has no such value.
  [[nodiscard]] const AttributeValue* find(std::size_t row, std::string_view name) const;
  [[nodiscard]] bool empty() const { return cells_.empty(); }

 private:
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::uint32_t> keys_;
  std::vector<Cell> cells_;
  std::vector<std::size_t> row_starts_;
};

}  // namespace weft
