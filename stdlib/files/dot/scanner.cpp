#include "stdlib/files/dot/scanner.hpp"

#include <algorithm>
#include <array>

#include "stdlib/files/tokens.hpp"

namespace weft::formats::dot {
namespace {

using Kind = Token::Kind;

constexpr std::array<std::string_view, 6> keywords{"graph",  "digraph", "subgraph",
                                                   "strict", "node",    "edge"};

bool is_numeric(char c) { return (c >= '0' && c <= '9') || c == '.'; }

bool is_letter(unsigned char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c >= 0x80;
}

}  // namespace

bool Token::is_keyword(std::string_view keyword) const {
  return kind == Kind::word && equal_in_any_case(text, keyword);
}

bool Token::is_name() const {
  return kind <= Kind::html &&
         std::ranges::none_of(keywords, [&](std::string_view word) { return is_keyword(word); });
}

Token Scanner::next() {
  if (!skip_blanks()) return {Kind::unclosed, "comment", line_};
  if (rest_.empty()) return {Kind::end, "", line_};
  if (rest_[0] == '"') return string();
  if (rest_[0] == '<') return html();
  if (const std::size_t length = word_length()) {
    return {Kind::word, std::string(take(length)), line_};
  }
  const bool is_edge = rest_.starts_with("--") || rest_.starts_with("->");
  return {Kind::symbol, std::string(take(is_edge ? 2 : 1)), line_};
}

std::string_view Scanner::take(std::size_t count) {
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(taken.size());
  line_ += std::count(taken.begin(), taken.end(), '\n');
  return taken;
}

bool Scanner::skip_blanks() {
  while (!rest_.empty()) {
    if (rest_[0] == ' ' || (rest_[0] >= '\t' && rest_[0] <= '\r')) {
      take(1);
    } else if (rest_.starts_with("\u00A0")) {
      take(2);
    } else if (rest_[0] == '#' || rest_.starts_with("//")) {
      take(rest_.find('\n'));
    } else if (rest_.starts_with("/*")) {
      const std::size_t close = rest_.find("*/", 2);
      if (close == std::string_view::npos) return false;
      take(close + 2);
    } else {
      break;
    }
  }
  return true;
}

/// Graphviz splits 1e-5, 10.0.0.1 and rack-1 into several ids, which nobody means. Here each is
/// one.
std::size_t Scanner::word_length() const {
  std::size_t length = 0;
  for (; length < rest_.size(); ++length) {
    const char c = rest_[length];
    const bool is_sign =
        (c == '-' || c == '+') && length + 1 < rest_.size() && is_numeric(rest_[length + 1]);
    if (!is_letter(c) && !is_numeric(c) && !is_sign) break;
    if (rest_.substr(length).starts_with("\u00A0")) break;
  }
  return length;
}

/// Strings with + between them are one.
Token Scanner::string() {
  Token token{Kind::string, "", line_};
  while (true) {
    take(1);
    while (!rest_.empty() && rest_[0] != '"') {
      const std::string_view part = take(rest_[0] == '\\' ? 2 : 1);
      if (part != "\\\n") token.text += part == "\\\"" ? "\"" : part;
    }
    if (take(1).empty()) return {Kind::unclosed, "string", token.line};
    Scanner ahead = *this;
    if (!ahead.skip_blanks() || ahead.take(1) != "+" || !ahead.skip_blanks() ||
        !ahead.rest_.starts_with('"')) {
      return token;
    }
    *this = ahead;
  }
}

Token Scanner::html() {
  const std::size_t line = line_;
  std::size_t depth = 0;
  for (std::size_t i = 0; i < rest_.size(); ++i) {
    if (rest_[i] == '<') ++depth;
    if (rest_[i] == '>' && --depth == 0) {
      return {Kind::html, std::string(take(i + 1).substr(1, i - 1)), line};
    }
  }
  return {Kind::unclosed, "<", line};
}

}  // namespace weft::formats::dot
