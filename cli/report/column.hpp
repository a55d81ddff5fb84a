#pragma once

#include <optional>
#include <string>

#include "stdlib/files/arc_maker.hpp"

namespace weft::cli {

/// The number that an option gives each row of a table: one for all, or that of an attribute.
class Column {
 public:
  /// An attribute goes by its exact name, or else by that in any case. Throws Error, which speaks
  /// of `rows` such as "links", if there is none.
  Column(const formats::Setting& setting, const AttributeTable& table, std::string_view rows);

  /// Nothing for an empty cell, or if the option was not given. Throws Error for a text.
  [[nodiscard]] std::optional<Number> find(std::size_t row) const;
  /// The same, but an empty cell is an Error too.
  [[nodiscard]] Number at(std::size_t row) const;

 private:
  formats::Setting setting_;
  const AttributeTable& table_;
};

/// The table's name for an attribute, whatever its case.
std::optional<std::string> spelling_of(std::string_view name, const AttributeTable& table);

}  // namespace weft::cli
