#include "lang/ast.hpp"

#include <array>

namespace weft::ast {

std::string_view spelling(Operator op) {
  static constexpr std::array<std::string_view, 17> spellings = {
      "or", "and", "==", "!=", "<", "<=", ">", ">=", "|", "->", "+", "-", "*", "/", "//", "%", "^"};
  return spellings.at(static_cast<std::size_t>(op));
}

}  // namespace weft::ast
