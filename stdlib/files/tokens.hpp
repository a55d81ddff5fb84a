#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "runtime/network/attributes.hpp"
#include "runtime/network/nodes.hpp"

/// What the words in a file mean, in every format.
namespace weft::formats {

[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] bool equal_in_any_case(std::string_view a, std::string_view b);
/// Of ASCII's letters.
[[nodiscard]] std::string lower_case(std::string_view text);
/// A header's letters and digits in lower case, so that "From Bus" and "from_bus" are one name.
[[nodiscard]] std::string plain_name(std::string_view name);
/// `words` have spaces between them.
[[nodiscard]] bool is_one_of(std::string_view word, std::string_view words);

/// An integer if the text is just how one is written, so that "007" and "7" stay two nodes.
[[nodiscard]] NodeId read_id(std::string_view text);

/// The number that the text spells, with any spaces round it. Throws Error if it is out of range.
[[nodiscard]] std::optional<Number> read_number(std::string_view text);
/// The same, but "1/3" is a fraction.
[[nodiscard]] std::optional<Number> read_amount(std::string_view text);
/// The same again, but "99.9%" is 0.999.
[[nodiscard]] std::optional<Number> read_share(std::string_view text);

/// A number if the text spells one, else the text.
[[nodiscard]] AttributeValue read_value(std::string_view text);

/// The same, but true and false in any case are booleans.
[[nodiscard]] AttributeValue read_untyped(std::string_view text);

[[nodiscard]] std::string to_text(const AttributeValue& value);
[[nodiscard]] std::string to_text(const NodeId& id);

/// The attribute "pos" for a place on a screen, where y grows downwards.
[[nodiscard]] std::string screen_position(const Number& x, const Number& y);

/// Finds the lines of places in a text, at a cost that follows the distance from the last place.
class LineCounter {
 public:
  explicit LineCounter(std::string_view text) : text_(text) {}

  std::size_t line_at(std::size_t offset);

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
  std::size_t line_ = 1;
};

/// The start of the text in quotes, for a message.
[[nodiscard]] std::string quote(std::string_view text);
/// Each so, with commas between them.
[[nodiscard]] std::string quote_all(std::vector<std::string> texts);
/// What follows a message about the first of so many: " (and 2 more)", or nothing.
[[nodiscard]] std::string and_more(std::size_t count);

}  // namespace weft::formats
