#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace weft {

/// The bytes [begin, end) of a source.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  bool operator==(const Span&) const = default;
};

/// A script in UTF-8, under the name that messages call it by.
struct Source {
  std::string name;
  std::string text;

  [[nodiscard]] std::string_view at(Span span) const {
    return std::string_view(text).substr(span.begin, span.end - span.begin);
  }
};

/// A span together with its source. Without a source it is nowhere.
struct Place {
  std::shared_ptr<const Source> source;
  Span span;

  /// Counted from 1.
  [[nodiscard]] std::size_t line() const;
  /// Counted from 1, in characters.
  [[nodiscard]] std::size_t column() const;
  /// The line on which the span begins, without its line end.
  [[nodiscard]] Span whole_line() const;
  /// As "name:line:column".
  [[nodiscard]] std::string to_string() const;

  bool operator==(const Place&) const = default;
};

/// The number of characters in UTF-8 text.
std::size_t count_characters(std::string_view text);

/// The first `count` characters of UTF-8 text, or all of it if it has fewer.
std::string_view first_characters(std::string_view text, std::size_t count);

}  // namespace weft
