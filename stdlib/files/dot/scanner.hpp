#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace weft::formats::dot {

struct Token {
  enum class Kind : std::uint8_t { word, string, html, symbol, unclosed, end };

  Kind kind = Kind::end;
  /// Without its quotes or angle brackets. Of the escapes, only those of a quote and of a line end
  /// are undone.
  std::string text;
  std::size_t line = 1;

  [[nodiscard]] bool is(std::string_view symbol) const {
    return kind == Kind::symbol && text == symbol;
  }
  [[nodiscard]] bool is_keyword(std::string_view keyword) const;
  /// Whether it may be an id, a name or a value.
  [[nodiscard]] bool is_name() const;
};

/// Splits DOT into tokens, and drops its comments.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  Token next();

 private:
  std::string_view take(std::size_t count);
  /// False inside a comment that is never closed.
  bool skip_blanks();
  [[nodiscard]] std::size_t word_length() const;
  Token string();
  Token html();

  std::string_view rest_;
  std::size_t line_ = 1;
};

}  // namespace weft::formats::dot
