#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "runtime/support/budget.hpp"

namespace weft::formats {

/// The text of a file, which grows within a budget.
class Text {
 public:
  explicit Text(const Budget& budget) : budget_(budget) {}

  void operator+=(std::string_view more) {
    budget_.poll();
    // A string that grows doubles its room, and holds the old one meanwhile.
    budget_.require_memory(3 * static_cast<double>(text_.size() + more.size()), "this file");
    text_ += more;
  }

  std::string take() && { return std::move(text_); }

 private:
  const Budget& budget_;
  std::string text_;
};

}  // namespace weft::formats
