#include <algorithm>
#include <array>
#include <locale>
#include <stdexcept>

#include "runtime/eval/print.hpp"
#include "runtime/eval/sequence.hpp"
#include "runtime/support/encoding.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Value split_text(const Call& call, Argument text, Argument separator) {
  std::string_view rest = text.string();
  const std::string& mark = separator.string();
  std::vector<Value> parts;
  for (bool has_more = !rest.empty() || !mark.empty(); has_more;) {
    call.budget().poll();
    const std::string_view part =
        mark.empty() ? first_characters(rest, 1) : rest.substr(0, rest.find(mark));
    parts.emplace_back(std::string(part));
    has_more = part.size() < rest.size();
    if (has_more) rest.remove_prefix(part.size() + mark.size());
  }
  return parts;
}

Value join_items(const Call& call, Argument items, Argument separator) {
  const std::string& mark = separator.string();
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    call.budget().poll();
    const std::string part = (i == 0 ? "" : mark) + display(items[i].value(), call.budget());
    require_string(static_cast<double>(text.size() + part.size()), call.budget());
    text += part;
  }
  return text;
}

/// The system's tables of Unicode, whatever the user's locale is.
const std::ctype<wchar_t>& unicode_letters() {
  try {
    static const std::locale unicode(std::locale::classic(), "C.UTF-8", std::locale::ctype);
    return std::use_facet<std::ctype<wchar_t>>(unicode);
  } catch (const std::runtime_error&) {
    throw Error("letters outside ASCII need the locale C.UTF-8, which this system lacks");
  }
}

/// Of a character of several bytes.
wchar_t code_point(std::string_view character) {
  unsigned code = static_cast<unsigned char>(character[0]) & (0x7FU >> character.size());
  for (const unsigned char byte : character.substr(1)) code = code << 6U | (byte & 0x3FU);
  return static_cast<wchar_t>(code);
}

Value lower_case(const Call& call, Argument text) {
  constexpr std::size_t most_bytes = 4;
  std::string lowered;
  for (std::string_view rest = text.string(); !rest.empty();) {
    call.budget().poll();
    const std::string_view character = first_characters(rest.substr(0, most_bytes), 1);
    rest.remove_prefix(character.size());
    lowered +=
        character.size() == 1
            ? std::string(1, std::tolower(character[0], std::locale::classic()))
            : to_utf8(static_cast<char32_t>(unicode_letters().tolower(code_point(character))));
  }
  return lowered;
}

Value trim_spaces(Argument text) {
  static constexpr std::array<std::string_view, 10> spaces{
      " ", "\t", "\n", "\r", "\f", "\v", "\u00A0", "\u2009", "\u202F", "\u3000"};
  std::string_view rest = text.string();
  for (std::size_t before = 0; std::exchange(before, rest.size()) != rest.size();) {
    for (const std::string_view space : spaces) {
      if (rest.starts_with(space)) rest.remove_prefix(space.size());
      if (rest.ends_with(space)) rest.remove_suffix(space.size());
    }
  }
  return std::string(rest);
}

}  // namespace

void define_text(Library& library) {
  library.begin_topic("Text");
  library.define({
      .name = "split",
      .parameters = {"text", "separator"},
      .description = "The parts of the text between its separators, empty ones too. An empty "
                     "separator gives the characters.",
      .cost = "Linear.",
      .example = R"(split("Oslo-Bergen", "-"))",
      .result = R"(["Oslo", "Bergen"])",
      .body = split_text,
  });
  library.define({
      .name = "join",
      .parameters = {"items", "separator"},
      .description = "The items as print shows them, with the separator between them.",
      .cost = "Linear in the text.",
      .example = R"(join(["Oslo", 7], " - "))",
      .result = "Oslo - 7",
      .body = join_items,
  });
  library.define({
      .name = "lower",
      .parameters = {"text"},
      .description = "The text with each capital letter made small, in any alphabet.",
      .cost = "Linear.",
      .example = R"(lower("ŁÓDŹ"))",
      .result = "łódź",
      .body = lower_case,
  });
  library.define({
      .name = "trim",
      .parameters = {"text"},
      .description = "The text without the spaces, tabs and line ends at its start and end. "
                     "No-break spaces count too.",
      .cost = "Linear.",
      .example = R"(trim("  Oslo S\n") + "!")",
      .result = "Oslo S!",
      .body = trim_spaces,
  });
}

}  // namespace weft::stdlib
