#include "runtime/eval/writer.hpp"

#include <fmt/core.h>

namespace weft {

std::string write(const Value& value, Notation notation, const Budget& budget) {
  struct Open {
    const std::vector<Value>* items;
    const Record* record;
    std::size_t next = 0;
  };
  std::string out;
  std::vector<Open> open;
  const auto begin = [&](const Value& item) {
    if (const Record* record = item.if_record()) {
      out += '{';
      open.push_back({&record->items, record});
    } else if (const auto* items = item.if_list()) {
      out += '[';
      open.push_back({items, nullptr});
    } else {
      out += notation.atom(item, budget);
    }
  };

  begin(value);
  while (!open.empty()) {
    budget.poll();
    budget.require_memory(4 * static_cast<double>(out.size()), "the text of this value");
    const auto [items, record, index] = open.back();
    ++open.back().next;
    if (index == items->size()) {
      out += record != nullptr ? '}' : ']';
      open.pop_back();
      continue;
    }
    if (index > 0) out += ", ";
    if (record != nullptr) out += notation.field_name((*record->names)[index]) + ": ";
    begin((*items)[index]);
  }
  return out;
}

std::string quote(std::string_view text) {
  constexpr std::string_view escaped = "\"\\\b\f\n\r\t";
  constexpr std::string_view letters = "\"\\bfnrt";
  std::string out = "\"";
  for (const char c : text) {
    if (const std::size_t which = escaped.find(c); which != std::string_view::npos) {
      out += {'\\', letters[which]};
    } else if (static_cast<unsigned char>(c) < ' ') {
      out += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      out += c;
    }
  }
  return out + '"';
}

}  // namespace weft
