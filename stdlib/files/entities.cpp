#include "stdlib/files/entities.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

#include "runtime/support/encoding.hpp"

namespace weft::formats {
namespace {

constexpr std::size_t longest_entity = 12;

constexpr std::array<std::pair<std::string_view, char32_t>, 5> markup_names{
    {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};

constexpr char32_t first_latin1 = 160;
constexpr std::array<std::string_view, 96> latin1_names{
    "nbsp",   "iexcl",  "cent",   "pound",  "curren", "yen",    "brvbar", "sect",   "uml",
    "copy",   "ordf",   "laquo",  "not",    "shy",    "reg",    "macr",   "deg",    "plusmn",
    "sup2",   "sup3",   "acute",  "micro",  "para",   "middot", "cedil",  "sup1",   "ordm",
    "raquo",  "frac14", "frac12", "frac34", "iquest", "Agrave", "Aacute", "Acirc",  "Atilde",
    "Auml",   "Aring",  "AElig",  "Ccedil", "Egrave", "Eacute", "Ecirc",  "Euml",   "Igrave",
    "Iacute", "Icirc",  "Iuml",   "ETH",    "Ntilde", "Ograve", "Oacute", "Ocirc",  "Otilde",
    "Ouml",   "times",  "Oslash", "Ugrave", "Uacute", "Ucirc",  "Uuml",   "Yacute", "THORN",
    "szlig",  "agrave", "aacute", "acirc",  "atilde", "auml",   "aring",  "aelig",  "ccedil",
    "egrave", "eacute", "ecirc",  "euml",   "igrave", "iacute", "icirc",  "iuml",   "eth",
    "ntilde", "ograve", "oacute", "ocirc",  "otilde", "ouml",   "divide", "oslash", "ugrave",
    "uacute", "ucirc",  "uuml",   "yacute", "thorn",  "yuml"};

/// The character for what stands between "&" and ";", or 0.
char32_t character_named(std::string_view name) {
  if (name.starts_with('#')) {
    const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
    name.remove_prefix(is_hex ? 2 : 1);
    std::uint32_t code = 0;
    const char* end = name.data() + name.size();
    return std::from_chars(name.data(), end, code, is_hex ? 16 : 10).ptr == end ? code : 0;
  }
  for (const auto& [known, character] : markup_names) {
    if (name == known) return character;
  }
  const auto* found = std::find(latin1_names.begin(), latin1_names.end(), name);
  return found == latin1_names.end() ? 0 : first_latin1 + (found - latin1_names.begin());
}

}  // namespace

std::string decode_entities(std::string_view text) {
  std::string result;
  for (std::size_t start = 0; (start = text.find('&')) != std::string_view::npos;) {
    result += text.substr(0, start);
    text.remove_prefix(start + 1);
    const std::size_t end = text.substr(0, longest_entity).find(';');
    const char32_t code = end == std::string_view::npos ? 0 : character_named(text.substr(0, end));
    const std::string character = code == 0 ? "" : to_utf8(code);
    result += character.empty() ? "&" : character;
    text.remove_prefix(character.empty() ? 0 : end + 1);
  }
  result += text;
  return result;
}

std::string escape_markup(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    const auto* known =
        std::ranges::find(markup_names, code, &std::pair<std::string_view, char32_t>::second);
    if (known != markup_names.end()) {
      result.append("&").append(known->first).append(";");
    } else if (c == '\t' || c == '\n' || c == '\r') {
      result += "&#" + std::to_string(code) + ';';
    } else {
      result += code < ' ' ? std::string_view("\uFFFD") : std::string_view(&c, 1);
      // XML cannot hold these two either, which differ from U+FFFD in their last byte.
      if (result.ends_with("\uFFFE") || result.ends_with("\uFFFF")) result.back() = '\xBD';
    }
  }
  return result;
}

}  // namespace weft::formats
