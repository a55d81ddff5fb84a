#include "stdlib/files/json/cursor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "runtime/support/encoding.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::json {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// The length of the number that starts the text; 0 if it is malformed.
std::size_t number_length(std::string_view text) {
  std::size_t end = 0;
  const auto accept = [&](char one, char other) {
    const bool is_there = end < text.size() && (text[end] == one || text[end] == other);
    end += is_there ? 1 : 0;
    return is_there;
  };
  const auto digits = [&] {
    const std::size_t start = end;
    while (end < text.size() && is_digit(text[end])) ++end;
    return end > start;
  };
  accept('-', '-');
  if (!accept('0', '0') && !digits()) return 0;
  if (accept('.', '.') && !digits()) return 0;
  if (!accept('e', 'E')) return end;
  accept('+', '-');
  return digits() ? end : 0;
}

}  // namespace

Line Cursor::locate() {
  peek();
  reading_->at_line(line_);
  return line_;
}

void Cursor::refuse(const std::string& cause) {
  reading_->at_line(line_);
  throw Error("this is not valid JSON: " + cause,
              rest_.empty() ? "the file may be cut off"
              : cause == "invalid literal"
                  ? "JSON has no comments, and its text stands in double quotes"
                  : "");
}

void Cursor::refuse_next(std::string_view expected) {
  const char next = peek();
  refuse(fmt::format("unexpected {}; expected {}",
                     rest_.empty()              ? "end of input"
                     : next > ' ' && next < 127 ? fmt::format("'{}'", next)
                                                : "character",
                     expected));
}

bool Cursor::accept(char symbol) {
  if (peek() != symbol) return false;
  rest_.remove_prefix(1);
  return true;
}

bool Cursor::open(char opening, char closing) {
  if (!accept(opening)) refuse_next(fmt::format("'{}'", opening));
  return !accept(closing);
}

bool Cursor::goes_on(char closing) {
  reading_->poll();
  if (accept(',')) return true;
  if (!accept(closing)) refuse_next(fmt::format("',' or '{}'", closing));
  return false;
}

std::string_view Cursor::name() {
  const std::string_view text = string();
  if (!accept(':')) refuse_next("':'");
  return text;
}

char32_t Cursor::code_unit() {
  const std::string_view digits = rest_.substr(0, 4);
  std::uint32_t code = 0;
  if (std::from_chars(digits.begin(), digits.end(), code, 16).ptr != rest_.data() + 4) {
    refuse("\\u must be followed by 4 hex digits");
  }
  rest_.remove_prefix(4);
  return code;
}

void Cursor::unescape(std::string& text) {
  constexpr std::string_view letters = "\"\\/bfnrtu";
  const std::size_t which = rest_.empty() ? letters.npos : letters.find(rest_[0]);
  if (which == letters.npos) refuse("a backslash starts no escape");
  rest_.remove_prefix(1);
  if (letters[which] != 'u') {
    text += "\"\\/\b\f\n\r\t"[which];
    return;
  }
  char32_t code = code_unit();
  if (code >= 0xD800 && code < 0xDC00 && rest_.starts_with("\\u")) {
    rest_.remove_prefix(2);
    const char32_t low = code_unit();
    if (low >= 0xDC00 && low < 0xE000) code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
  }
  const std::string character = to_utf8(code);
  if (character.empty()) refuse("half of a surrogate pair stands alone");
  text += character;
}

std::string_view Cursor::string() {
  if (!accept('"')) refuse_next("string literal");
  std::string* text = nullptr;
  while (true) {
    const auto* end = std::ranges::find_if(
        rest_, [](unsigned char c) { return c == '"' || c == '\\' || c < ' '; });
    const std::string_view part(rest_.begin(), end);
    rest_.remove_prefix(part.size());
    if (rest_.empty() || rest_[0] == '\n') refuse("a string is not closed on its line");
    if (rest_[0] != '"' && rest_[0] != '\\') {
      refuse("a control character in a string is not escaped");
    }
    const bool is_last = rest_[0] == '"';
    rest_.remove_prefix(1);
    if (is_last && text == nullptr) return part;
    if (text == nullptr) text = &unescaped_->emplace_back();
    reading_->spend(part.size() + sizeof(std::string));
    *text += part;
    if (is_last) return *text;
    unescape(*text);
  }
}

std::string_view Cursor::word() {
  const char first = peek();
  std::size_t size = number_length(rest_);
  if (size == 0) {
    for (const std::string_view literal :
         {"true", "false", "null", "NaN", "Infinity", "-Infinity"}) {
      if (rest_.starts_with(literal)) size = literal.size();
    }
  }
  if (size == 0 && (rest_.empty() || std::string_view(",:]}").find(first) != rest_.npos)) {
    refuse_next("a value");
  }
  if (size == 0) refuse(first == '-' || is_digit(first) ? "invalid number" : "invalid literal");
  const std::string_view taken = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return taken;
}

std::optional<AttributeValue> Cursor::scalar() {
  if (is_at_string()) return std::string(string());
  if (is_at_object() || is_at_list()) {
    skip();
    return std::nullopt;
  }
  const std::string_view text = word();
  if (text == "null" || text == "NaN") return std::nullopt;
  return text == "-Infinity" ? -Number::infinity() : read_untyped(text);
}

std::optional<double> Cursor::real() {
  if (peek() != '-' && !is_digit(peek())) {
    skip();
    return std::nullopt;
  }
  const std::string_view text = word();
  double value = 0;
  const bool is_read = std::from_chars(text.begin(), text.end(), value).ec == std::errc();
  return is_read && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

void Cursor::skip(std::vector<AttributeValue>* found) {
  std::string closings;
  do {
    if (!closings.empty() && closings.back() == '}') name();
    if (is_at_object() || is_at_list()) {
      const char closing = is_at_object() ? '}' : ']';
      if (open(peek(), closing)) {
        closings += closing;
        continue;
      }
    } else if (found == nullptr) {
      is_at_string() ? string() : word();
    } else if (auto value = scalar()) {
      reading_->spend(sizeof(AttributeValue));
      found->push_back(std::move(*value));
    }
    while (!closings.empty() && !goes_on(closings.back())) closings.pop_back();
  } while (!closings.empty());
}

void Cursor::finish() {
  if (peek() != '\0') refuse_next("end of input");
}

void Cursor::read_attributes(std::vector<Attribute>& attributes) {
  if (!is_at_object()) return skip();
  members([&](std::string_view name) {
    if (auto value = scalar()) attributes.push_back({name, std::move(*value)});
  });
}

NodeId id_in(const AttributeValue& value, bool is_saved) {
  const auto* text = get_if<std::string>(&value);
  if (text == nullptr) return read_id(to_text(value));
  return is_saved ? *text : read_id(*text);
}

}  // namespace weft::formats::json
