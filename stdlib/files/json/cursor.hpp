#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stdlib/files/arc_maker.hpp"
#include "stdlib/files/reading.hpp"

namespace weft::formats::json {

/// A place in JSON, from which values are taken one by one. A copy can take them again. Beyond the
/// standard, it reads NaN and Infinity as Python writes them, and numbers of any size.
class Cursor {
 public:
  Cursor(std::string_view text, Reading& reading) : rest_(text), reading_(&reading) {}

  [[nodiscard]] bool is_at_object() { return peek() == '{'; }
  [[nodiscard]] bool is_at_list() { return peek() == '['; }
  [[nodiscard]] bool is_at_string() { return peek() == '"'; }
  /// Moves the reading to the line of the next value.
  Line locate();

  /// `visit` is given each name, and must take its value.
  template <class Visit>
  void members(const Visit& visit) {
    for (bool has_more = open('{', '}'); has_more; has_more = goes_on('}')) visit(name());
  }
  /// `visit` must take a value.
  template <class Visit>
  void items(const Visit& visit) {
    for (bool has_more = open('[', ']'); has_more; has_more = goes_on(']')) visit();
  }

  /// It lives as long as the text, and any copy of the cursor.
  std::string_view string();
  /// Takes any value. Nothing for null, for NaN, and for what is nested.
  std::optional<AttributeValue> scalar();
  /// Takes any value. Nothing unless it is a finite number.
  std::optional<double> real();
  /// Takes any value, to any depth. Its scalars go to `found`.
  void skip(std::vector<AttributeValue>* found = nullptr);
  /// Throws Error unless the text ends here.
  void finish();

  /// An object's scalars.
  void read_attributes(std::vector<Attribute>& attributes);

 private:
  /// 0 at the end.
  char peek() {
    while (!rest_.empty() && (rest_[0] == ' ' || rest_[0] == '\n' || rest_[0] == '\t')) {
      line_ += rest_[0] == '\n' ? 1 : 0;
      rest_.remove_prefix(1);
    }
    return rest_.empty() ? '\0' : rest_[0];
  }
  bool accept(char symbol);
  /// False if it closes at once.
  bool open(char opening, char closing);
  bool goes_on(char closing);
  std::string_view name();
  /// A number or a literal.
  std::string_view word();
  char32_t code_unit();
  void unescape(std::string& text);
  [[noreturn]] void refuse(const std::string& cause);
  [[noreturn]] void refuse_next(std::string_view expected);

  std::string_view rest_;
  Reading* reading_;
  Line line_ = 1;
  std::shared_ptr<std::deque<std::string>> unescaped_ = std::make_shared<std::deque<std::string>>();
};

/// A text that spells an integer is that integer, except in what Weft wrote.
NodeId id_in(const AttributeValue& value, bool is_saved);

}  // namespace weft::formats::json
