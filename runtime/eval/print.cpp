#include "runtime/eval/print.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runtime/eval/routine.hpp"
#include "runtime/eval/sequence.hpp"
#include "runtime/eval/writer.hpp"
#include "runtime/network/nodes.hpp"
#include "runtime/number/text.hpp"

namespace weft {
namespace {

using Type = Value::Type;

std::string counted(const Number& count, std::string_view noun) {
  return fmt::format("{} {}{}", to_string(count), noun, count == 1 ? "" : "s");
}

std::string summary(const Network& network, const Budget& budget) {
  std::string text = fmt::format("<network: {}, {}", counted(node_count(network, budget), "node"),
                                 counted(arc_count(network, budget), "arc"));
  if (network->has_ends) {
    const auto [source, sink] = ends(network);
    text += fmt::format(", from {} to {}", describe(node_id(network, source)),
                        describe(node_id(network, sink)));
  }
  return text + ">";
}

std::string atom(const Value& value, const Budget& budget) {
  switch (value.type()) {
    case Type::boolean: return *value.if_boolean() ? "true" : "false";
    case Type::number: return to_string(value.number());
    case Type::string: return quote(*value.if_string());
    case Type::function:
      return fmt::format("<function {}>", value.if_function()->routine->signature.to_string());
    case Type::network: return summary(value.if_network(), budget);
    default: return "none";
  }
}

std::string one_line(const Value& value, const Budget& budget) {
  return write(value, {atom, [](std::string_view name) { return std::string(name); }}, budget);
}

bool is_table(const Value& value) {
  const std::vector<Value>* rows = value.if_list();
  const Record* first = rows == nullptr || rows->empty() ? nullptr : rows->front().if_record();
  if (first == nullptr || first->items.empty()) return false;
  return std::ranges::all_of(*rows, [first](const Value& row) {
    const Record* record = row.if_record();
    return record != nullptr && (record->names == first->names ||
                                 std::ranges::is_permutation(*record->names, *first->names));
  });
}

/// A string stands bare in a cell, unless it would break the row.
std::string cell_text(const Value& value, const Budget& budget) {
  const std::string* text = value.if_string();
  const auto is_control = [](unsigned char c) { return c < ' '; };
  return text != nullptr && std::ranges::none_of(*text, is_control) ? *text
                                                                    : one_line(value, budget);
}

/// Adds a column to the lines of a table. Numbers stand to the right, all else to the left.
void add_column(std::vector<std::string>& lines, const std::vector<Value>& rows,
                const std::string& name, const Budget& budget) {
  std::vector<std::string> cells = {name};
  std::size_t width = count_characters(name);
  bool all_numbers = true;
  for (const Value& row : rows) {
    budget.poll();
    const Value& value = *row.if_record()->find(name);
    all_numbers = all_numbers && value.is_number();
    width = std::max(width, count_characters(cells.emplace_back(cell_text(value, budget))));
  }
  budget.require_memory(4 * static_cast<double>((lines[0].size() + width) * lines.size()),
                        "this table");
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string padding(width - count_characters(cells[i]), ' ');
    lines[i] += (all_numbers ? padding + cells[i] : cells[i] + padding) + "  ";
  }
}

std::string table(const std::vector<Value>& rows, const Budget& budget) {
  std::vector<std::string> lines(rows.size() + 1);
  for (const std::string& name : *rows.front().if_record()->names) {
    add_column(lines, rows, name, budget);
  }
  for (std::string& line : lines) line.erase(line.find_last_not_of(' ') + 1);
  return fmt::format("{}", fmt::join(lines, "\n"));
}

std::string shortened(std::string_view text) {
  constexpr std::size_t longest = 40;
  const std::string_view start = first_characters(text, longest);
  return std::string(start) + (start.size() < text.size() ? "..." : "");
}

}  // namespace

std::string display(const Value& value, const Budget& budget) {
  if (const std::string* text = value.if_string()) return *text;
  return is_table(value) ? table(*value.if_list(), budget) : one_line(value, budget);
}

std::string display(const Value& value, std::string_view spec, const Budget& budget) {
  if (spec.empty()) return display(value, budget);
  if (value.is_number()) return format_number(value.number(), spec);
  const std::string text = display(value, budget);
  const std::string format = fmt::format("{{:{}}}", spec);
  try {
    const std::size_t size = fmt::formatted_size(fmt::runtime(format), text);
    budget.require_memory(4 * static_cast<double>(size), "this string");
    return fmt::format(fmt::runtime(format), text);
  } catch (const fmt::format_error&) {
    throw Error(fmt::format("the format \"{}\" does not suit {}", spec, describe(value)),
                "all but a number is formatted as text, as by <8 or >8");
  }
}

std::string describe(const Value& value) {
  switch (value.type()) {
    case Type::string: return quote(shortened(*value.if_string()));
    case Type::list:
      if (sequence::size(value) == 0) return "an empty list";
      return "a list of " + counted(static_cast<std::int64_t>(sequence::size(value)), "item");
    case Type::record: return "a record";
    case Type::function: return "a function";
    case Type::network: return "a network";
    default: return shortened(atom(value, Budget()));
  }
}

}  // namespace weft
