#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <vector>

namespace weft {

/// Numbers rows of equal length, in the order in which they are first seen.
template <class Cell>
class Numbering {
 public:
  /// A row must fill whole words.
  explicit Numbering(std::size_t length) : length_(length) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Cell* operator[](std::size_t number) const {
    return &cells_[number * length_];
  }

  std::uint32_t number(const Cell* row) {
    if (2 * size_ >= slots_.size()) grow();
    std::uint32_t& slot = find(row);
    if (slot == 0) {
      cells_.insert(cells_.end(), row, row + length_);
      slot = static_cast<std::uint32_t>(++size_);
    }
    return slot - 1;
  }

 private:
  std::uint32_t& find(const Cell* row) {
    const auto* bytes = reinterpret_cast<const char*>(row);
    std::uint64_t hash = 0;
    for (std::size_t i = 0; i < length_ * sizeof(Cell); i += sizeof hash) {
      std::uint64_t word = 0;
      std::memcpy(&word, bytes + i, sizeof word);
      hash = (hash ^ (hash >> 29U) ^ word) * 0x9e3779b97f4a7c15U;
    }
    for (std::size_t place = hash >> 32U;; ++place) {
      std::uint32_t& slot = slots_[place & (slots_.size() - 1)];
      if (slot == 0 || std::equal(row, row + length_, (*this)[slot - 1])) return slot;
    }
  }

  void grow() {
    slots_.assign(std::max<std::size_t>(16, 4 * slots_.size()), 0);
    for (std::uint32_t number = 0; number < size_; ++number) find((*this)[number]) = number + 1;
  }

  std::size_t length_;
  std::size_t size_ = 0;
  std::vector<Cell> cells_;
  /// One more than a number, or 0.
  std::vector<std::uint32_t> slots_;
};

}  // namespace weft
