#include "runtime/network/attributes.hpp"

#include <algorithm>
#include <stdexcept>

namespace weft {

std::uint32_t AttributeTable::key(std::string_view name) {
  const auto [entry, added] = keys_.try_emplace(std::string(name), names_.size());
  if (added) {
    names_.emplace_back(name);
  }
  return entry->second;
}

void AttributeTable::set(std::size_t row, std::uint32_t key, AttributeValue value) {
  if (row + 1 < row_starts_.size()) {
    throw std::logic_error("attribute rows must be filled in rising order");
  }
  row_starts_.resize(row + 1, cells_.size());
  const auto cells = std::span(cells_).subspan(row_starts_[row]);
  const auto old =
      std::find_if(cells.begin(), cells.end(), [&](const Cell& cell) { return cell.key == key; });
  if (old != cells.end()) {
    old->value = std::move(value);
  } else {
    cells_.push_back({key, std::move(value)});
  }
}

void AttributeTable::copy(std::size_t row, const AttributeTable& from, std::size_t from_row) {
  for (const Cell& cell : from.row(from_row)) {
    set(row, from.names_[cell.key], cell.value);
  }
}

std::span<const AttributeTable::Cell> AttributeTable::row(std::size_t row) const {
  if (row >= row_starts_.size()) {
    return {};
  }
  const std::size_t end = row + 1 < row_starts_.size() ? row_starts_[row + 1] : cells_.size();
  return std::span(cells_).subspan(row_starts_[row], end - row_starts_[row]);
}

const AttributeValue* AttributeTable::find(std::size_t row, std::string_view name) const {
  for (const Cell& cell : this->row(row)) {
    if (names_[cell.key] == name) {
      return &cell.value;
    }
  }
  return nullptr;
}

}  // namespace weft
