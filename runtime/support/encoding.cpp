#include "runtime/support/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "runtime/support/error.hpp"

namespace weft {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  const char* name;
  std::string_view mark;
};

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
constexpr std::array marked_encodings{
    Encoding{"UTF-8", "\xEF\xBB\xBF"}, Encoding{"UTF-32LE", "\xFF\xFE\0\0"sv},
    Encoding{"UTF-32BE", "\0\0\xFE\xFF"sv}, Encoding{"UTF-16LE", "\xFF\xFE"},
    Encoding{"UTF-16BE", "\xFE\xFF"}};

struct Conversion {
  /// As far as the bytes were valid.
  std::string text;
  bool is_whole = false;
};

Conversion convert(std::string_view bytes, const char* encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw Error(fmt::format("this system cannot read text in {}", encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  Conversion result;
  char* in = const_cast<char*>(bytes.data());
  std::size_t unread = bytes.size();
  std::array<char, 4096> chunk;
  for (bool has_more = true; has_more;) {
    char* out = chunk.data();
    std::size_t room = chunk.size();
    has_more = iconv(opened, &in, &unread, &out, &room) == SIZE_MAX && errno == E2BIG;
    result.text.append(chunk.data(), out);
  }
  // iconv lets through the UTF-8 of characters past U+10FFFF, where Unicode ends.
  const auto past = std::ranges::adjacent_find(result.text, [](unsigned char a, unsigned char b) {
    return a > 0xF4 || (a == 0xF4 && b >= 0x90);
  });
  result.is_whole = unread == 0 && past == result.text.end();
  result.text.erase(past, result.text.end());
  return result;
}

bool is_ascii(std::string_view text) {
  // Blocks of a fixed size, with no early exit, become vector code.
  constexpr std::size_t block = 64;
  unsigned char bits = 0;
  for (; text.size() >= block && bits < 0x80; text.remove_prefix(block)) {
    for (std::size_t i = 0; i < block; ++i) bits |= text[i];
  }
  return bits < 0x80 && std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

bool is_control(unsigned char c) { return c < ' ' && (c < '\t' || c > '\r'); }

/// UTF-16 without a mark shows by the zeros in its first two characters.
Encoding detect(std::string_view bytes) {
  for (const Encoding& encoding : marked_encodings) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  const auto has_zeros_from = [&](std::size_t i) {
    return bytes.size() >= 4 && bytes[i] == 0 && bytes[i + 2] == 0 && !is_control(bytes[1 - i]) &&
           !is_control(bytes[3 - i]);
  };
  if (has_zeros_from(1)) return {"UTF-16LE", ""};
  if (has_zeros_from(0)) return {"UTF-16BE", ""};
  return {nullptr, ""};
}

void unify_line_ends(std::string& text) {
  std::size_t kept = std::min(text.find('\r'), text.size());
  for (std::size_t i = kept; i < text.size(); ++i) {
    const bool is_return = text[i] == '\r';
    if (!is_return || text[i + 1] != '\n') text[kept++] = is_return ? '\n' : text[i];
  }
  text.resize(kept);
}

[[noreturn]] void refuse_binary(std::string_view file) {
  throw Error(fmt::format("cannot read \"{}\": it is a binary file, not text", file),
              "unpack it if it is compressed, or export it as text");
}

bool is_high(unsigned char c) { return c >= 0x80; }
bool is_small(char c) { return c >= 'a' && c <= 'z'; }
bool is_ascii_letter(char c) { return is_small(c) || (c >= 'A' && c <= 'Z'); }
bool is_among(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

/// Whether a run of bytes that is valid UTF-8 may be a word's last letter and a sign in
/// Windows-1252, such as "É" and a space that does not break. As UTF-8 it is of a rare script.
bool may_be_accident(std::string_view run, char before) {
  const auto lead = static_cast<unsigned char>(run[0]);
  const bool is_rare = run.size() == 2 ? lead >= 0xC7 && lead != 0xCC && lead != 0xCE
                                       : run.size() == 3 && lead > 0xE2 && lead < 0xF0;
  const auto is_sign = [](char c) {
    return is_among(c, "\x85\x92\x93\x94\x96\x97\xA0\xAB\xAE\xB0\xBB");
  };
  return is_rare && is_ascii_letter(before) && std::ranges::all_of(run.substr(1), is_sign);
}

/// Whether some run of bytes outside ASCII is valid UTF-8, and by no accident.
bool holds_some_utf8(std::string_view bytes) {
  for (const char* end = bytes.begin(); end != bytes.end();) {
    const char* start = std::find_if(end, bytes.end(), is_high);
    end = std::find_if_not(start, bytes.end(), is_high);
    if (end - start > 1 &&
        !may_be_accident({start, end}, start != bytes.begin() ? start[-1] : ' ') &&
        convert({start, end}, "UTF-8").is_whole) {
      return true;
    }
  }
  return false;
}

/// The code page that the byte at a place is likelier to be in, if no western language would have
/// it there in Windows-1252; else null. `has_carons` is whether the file has an š or a ž.
const char* likelier_code_page(std::string_view bytes, std::size_t place, bool has_carons) {
  const auto at = [&](std::size_t i) { return i < bytes.size() ? bytes[i] : ' '; };
  const auto is_accented = [](unsigned char c) { return c >= 0xC0; };
  const char c = at(place);
  const char before = at(place - 1);
  const char next = at(place + 1);
  if (is_accented(before) && is_accented(c) && is_accented(next)) return "windows-1251";
  if (is_among(c, "\xD0\xDD\xDE\xF0\xFE") || (c == '\xFD' && !has_carons)) return "windows-1254";
  const bool goes_on = is_small(next) || is_accented(next);
  const bool is_odd =
      // Signs such as £ and ³ in a word.
      (is_among(c, "\xA3\xA5\xAF\xB1\xB3\xB9\xBC\xBE") && goes_on) ||
      (is_among(c, "\x9F\xA1\xB1\xB3\xB9\xBE\xBF") && is_small(before) && before != 'm') ||
      (is_among(c, "\x82\x83\x86\x87\x88\x89\x9F\xAA\xBA") && is_small(next)) ||
      // Letters beside those that they never meet: œ, ì ù È, ò, ñ, õ, ê, æ, ø è.
      (is_among(c, "\x8C\x9C") && !is_among(next, "uiUI")) ||
      (is_among(c, "\xEC\xF9\xC8") && is_small(next)) || (c == '\xF2' && before == 'e') ||
      (c == '\xF1' && !is_among(next, "aeiou\xE1\xE9\xED\xF3\xFA")) ||
      (c == '\xF5' && is_among(before, "yY")) || (c == '\xEA' && is_among(next, "bdgkz")) ||
      (c == '\xE6' && is_among(before, "iI") && !goes_on) ||
      (is_among(c, "\xF8\xE8\xFD") && has_carons) ||
      (c == '\xF8' && is_among(next, "e\xED") && is_among(before, "PT"));
  return is_odd ? "windows-1250" : nullptr;
}

/// The name as iconv knows it, which has no hyphen in latin1.
std::string known_name(std::string name) {
  const auto is_known = [&] {
    iconv_t opened = iconv_open("UTF-8", name.c_str());
    return reinterpret_cast<std::intptr_t>(opened) != -1 && iconv_close(opened) == 0;
  };
  const std::string given = name;
  if (name.ends_with("-sig")) name.resize(name.size() - 4);
  std::ranges::replace(name, '_', '-');
  // After a slash come options, which would have iconv drop what it cannot read.
  if (!name.empty() && name.find_first_of("/\0"sv) == std::string::npos) {
    if (is_known() || (std::erase(name, '-') > 0 && !name.empty() && is_known())) return name;
  }
  throw Error(fmt::format("this system knows no encoding \"{}\"", given),
              R"(usual ones are "utf-8", "windows-1250", "windows-1251" and "iso-8859-2")");
}

/// Bytes that are not UTF-8 are Windows-1252, unless some are UTF-8: then they are a mix, and
/// either reading would garble some names.
std::string transcode(std::string bytes, std::string_view file, const std::string& named,
                      std::string_view advice) {
  Encoding known = detect(bytes);
  const std::string name = named.empty() ? "" : known_name(named);
  if (!name.empty() && known.name == nullptr) known.name = name.c_str();
  if (known.name == nullptr && is_ascii(bytes)) return bytes;
  const char* encoding = known.name != nullptr ? known.name : "UTF-8";
  Conversion result = convert(std::string_view(bytes).substr(known.mark.size()), encoding);
  if (!result.is_whole && known.name == nullptr) {
    if (std::any_of(bytes.begin(), bytes.end(), is_control)) refuse_binary(file);
    if (!holds_some_utf8(bytes)) result = convert(bytes, encoding = "WINDOWS-1252");
  }
  if (!result.is_whole) {
    unify_line_ends(result.text);
    const auto line = std::count(result.text.begin(), result.text.end(), '\n') + 1;
    throw Error(
        fmt::format("{}:{}: this line is not valid {}", file, line, encoding),
        fmt::format("the file may be cut off, or mix two encodings; save it again as UTF-8{}",
                    advice));
  }
  return std::move(result.text);
}

}  // namespace

bool is_utf8(std::string_view bytes) { return is_ascii(bytes) || convert(bytes, "UTF-8").is_whole; }

std::optional<Misreading> find_misreading(std::string_view bytes) {
  if (is_ascii(bytes) || detect(bytes).name != nullptr || holds_some_utf8(bytes)) return {};
  const bool is_accident = is_utf8(bytes);
  const bool has_carons = bytes.find_first_of("\x8A\x8E\x9A\x9E") != std::string_view::npos;
  for (std::size_t place = 0; place < bytes.size(); ++place) {
    if (!is_high(bytes[place])) continue;
    const char* other = is_accident ? "windows-1252" : likelier_code_page(bytes, place, has_carons);
    if (other == nullptr) continue;
    const auto is_in_word = [](char c) { return is_high(c) || is_ascii_letter(c); };
    const char* start = bytes.data() + place;
    while (start != bytes.data() && is_in_word(start[-1])) --start;
    const char* encoding = is_accident ? "utf-8" : "windows-1252";
    std::string above(bytes.data(), start);
    unify_line_ends(above);
    return Misreading{
        static_cast<std::size_t>(std::ranges::count(above, '\n')) + 1,
        convert({start, std::find_if_not(start, bytes.end(), is_in_word)}, encoding).text, encoding,
        other};
  }
  return {};
}

std::string decode_text(std::string bytes, std::string_view file, const std::string& encoding,
                        std::string_view advice) {
  std::string text = transcode(std::move(bytes), file, encoding, advice);
  if (text.find('\0') != std::string::npos) refuse_binary(file);
  // DOS ends a text file with this character.
  if (text.ends_with('\x1A')) text.pop_back();
  unify_line_ends(text);
  return text;
}

std::string to_utf8(char32_t character) {
  if (character > 0x10FFFF || (character >= 0xD800 && character <= 0xDFFF)) return "";
  if (character < 0x80) return {static_cast<char>(character)};
  std::string bytes(character < 0x800 ? 2 : character < 0x10000 ? 3 : 4, '\0');
  for (std::size_t i = bytes.size() - 1; i > 0; --i, character >>= 6U) {
    bytes[i] = static_cast<char>(0x80U | (character & 0x3FU));
  }
  bytes[0] = static_cast<char>(0xFF00U >> bytes.size() | character);
  return bytes;
}

}  // namespace weft
