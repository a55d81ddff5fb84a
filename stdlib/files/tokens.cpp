#include "stdlib/files/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "lang/source.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft::formats {

std::string_view trim(std::string_view text) {
  // Spreadsheets and web pages pad with spaces that do not break.
  static constexpr std::array<std::string_view, 5> spaces{" ", "\t", "\n", "\u00A0", "\u202F"};
  const auto is_plain = [](char c) { return c > ' ' && c <= '~'; };
  for (std::size_t size = 0; size != text.size() && !text.empty();) {
    if (is_plain(text.front()) && is_plain(text.back())) break;
    size = text.size();
    for (const std::string_view space : spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

bool equal_in_any_case(std::string_view a, std::string_view b) {
  const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin(),
                                            [&](char x, char y) { return lower(x) == lower(y); });
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string plain_name(std::string_view name) {
  std::string plain = lower_case(name);
  std::erase_if(plain, [](unsigned char c) {
    return c < 0x80 && (c < 'a' || c > 'z') && (c < '0' || c > '9');
  });
  return plain;
}

bool is_one_of(std::string_view word, std::string_view words) {
  for (std::size_t start = 0, end = 0; start < words.size(); start = end + 1) {
    end = std::min(words.find(' ', start), words.size());
    if (words.substr(start, end - start) == word) return true;
  }
  return false;
}

NodeId read_id(std::string_view text) {
  std::int64_t id = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), id);
  const bool is_padded = text.size() > 1 && text[text[0] == '-' ? 1 : 0] == '0';
  if (error == std::errc() && end == text.data() + text.size() && !is_padded &&
      id < node_id_limit && id > -node_id_limit) {
    return id;
  }
  return std::string(text);
}

std::optional<Number> read_number(std::string_view text) {
  text = trim(text);
  for (const std::string_view word : {"inf", "+inf", "infinity"}) {
    if (equal_in_any_case(text, word)) return Number::infinity();
  }
  return parse_number(text);
}

std::optional<Number> read_amount(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return read_number(text);
  const auto top = read_number(text.substr(0, slash));
  const auto bottom = read_number(text.substr(slash + 1));
  if (!top || !bottom || !top->is_integer() || !bottom->is_integer() || *bottom <= 0) {
    return std::nullopt;
  }
  return fraction(*top, *bottom);
}

std::optional<Number> read_share(std::string_view text) {
  text = trim(text);
  if (!text.ends_with('%')) return read_amount(text);
  const auto percent = read_number(text.substr(0, text.size() - 1));
  return percent && percent->is_finite() ? Number(fraction(*percent, 100).real()) : percent;
}

AttributeValue read_value(std::string_view text) {
  try {
    if (auto number = read_number(text)) return std::move(*number);
  } catch (const Error&) {
    // A code such as 12e4567890123 is no fault until it is used as a number.
  }
  return std::string(text);
}

AttributeValue read_untyped(std::string_view text) {
  if (equal_in_any_case(text, "true")) return true;
  if (equal_in_any_case(text, "false")) return false;
  return read_value(text);
}

std::string to_text(const AttributeValue& value) {
  if (const auto* text = get_if<std::string>(&value)) return *text;
  if (const auto* number = get_if<Number>(&value)) return to_string(*number);
  return get<bool>(value) ? "true" : "false";
}

std::string to_text(const NodeId& id) {
  const auto* text = get_if<std::string>(&id);
  return text != nullptr ? *text : std::to_string(get<std::int64_t>(id));
}

std::string screen_position(const Number& x, const Number& y) {
  return to_string(x) + ',' + to_string(0 - y);
}

std::size_t LineCounter::line_at(std::size_t offset) {
  offset = std::min(offset, text_.size());
  const auto [low, high] = std::minmax(offset, offset_);
  const auto between = std::count(text_.begin() + low, text_.begin() + high, '\n');
  line_ += offset >= offset_ ? between : -between;
  offset_ = offset;
  return line_;
}

std::string quote(std::string_view text) {
  const std::string_view start = first_characters(text.substr(0, text.find('\n')), 40);
  return '"' + std::string(start) + (start.size() < text.size() ? "...\"" : "\"");
}

std::string quote_all(std::vector<std::string> texts) {
  for (std::string& text : texts) text = quote(text);
  return fmt::to_string(fmt::join(texts, ", "));
}

std::string and_more(std::size_t count) {
  return count > 1 ? fmt::format(" (and {} more)", count - 1) : "";
}

}  // namespace weft::formats
