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
  return std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; });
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

/// Whether some run of bytes outside ASCII is valid UTF-8, which in Windows-1252 is very rare.
bool holds_some_utf8(std::string_view bytes) {
  const auto is_high = [](unsigned char c) { return c >= 0x80; };
  for (const char* end = bytes.begin(); end != bytes.end();) {
    const char* start = std::find_if(end, bytes.end(), is_high);
    end = std::find_if_not(start, bytes.end(), is_high);
    if (end - start > 1 && convert({start, end}, "UTF-8").is_whole) return true;
  }
  return false;
}

/// Bytes that are not UTF-8 are Windows-1252, unless some are UTF-8: then they are a mix, and
/// either reading would garble some names.
std::string transcode(std::string bytes, std::string_view file) {
  const Encoding known = detect(bytes);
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
    throw Error(fmt::format("{}:{}: this line is not valid {}", file, line, encoding),
                "the file may be cut off, or mix two encodings; save it again as UTF-8");
  }
  return std::move(result.text);
}

}  // namespace

bool is_utf8(std::string_view bytes) { return is_ascii(bytes) || convert(bytes, "UTF-8").is_whole; }

std::string decode_text(std::string bytes, std::string_view file) {
  std::string text = transcode(std::move(bytes), file);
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
