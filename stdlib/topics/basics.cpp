#include <fmt/core.h>

#include "runtime/eval/print.hpp"
#include "runtime/number/text.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Value print(const Call& call, Argument values) {
  std::string line;
  std::string_view separator;
  for (const Value& value : values.list()) {
    const std::string text = display(value, call.budget());
    // A table's columns line up only if it has its lines to itself.
    const bool is_table = value.if_list() != nullptr && text.find('\n') != std::string::npos;
    line += is_table && !separator.empty() ? "\n" : separator;
    line += text;
    separator = is_table ? "\n" : " ";
  }
  call.host().print(line + '\n');
  return {};
}

Value to_number(Argument x) {
  if (x.value().is_number()) return x.value();
  if (x.value().if_string() == nullptr) x.refuse("a string or a number");
  constexpr std::string_view spaces = " \t\r\n";
  std::string_view text = x.string();
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  const auto number = parse_number(text.substr(0, text.find_last_not_of(spaces) + 1));
  if (!number) x.fail(fmt::format("{} is not a number", describe(x.value())));
  return *number;
}

/// Checks that `value` is of the type with this name.
Value expect(Argument value, Argument name, Argument type) {
  const Parameter parameter(name.string().c_str());
  const Argument argument(value.value(), parameter);
  switch (type.choice({"list", "function", "network", "number", "integer"})) {
    case 0:
      if (value.value().type() != Value::Type::list) argument.refuse("a list");
      break;
    case 1: std::ignore = argument.function(); break;
    case 2: std::ignore = argument.network(); break;
    case 3: std::ignore = argument.number(); break;
    default: std::ignore = argument.integer();
  }
  return value.value();
}

}  // namespace

void define_basics(Library& library) {
  library.begin_topic("Basics");
  library.define({
      .name = "print",
      .parameters = {rest("values")},
      .description = "Writes the values on one line, with spaces between them, and gives none.",
      .cost = "Linear in the text.",
      .example = R"(print("links:", [1, 2]))",
      .result = "links: [1, 2]",
      .body = print,
  });
  library.define({
      .name = "assert",
      .parameters = {"condition", {"message", "the assertion failed"}},
      .description = "Stops the script with the message, unless the condition is true.",
      .cost = "Constant.",
      .example = R"(assert(1 < 2, "the order is wrong"); "fine")",
      .result = "fine",
      .body =
          [](Argument condition, Argument message) {
            const std::string& text = message.string();
            if (!condition.boolean()) condition.fail(text);
            return Value();
          },
  });
  library.define({
      .name = "number",
      .parameters = {"x"},
      .description = "The integer or real that a string spells. A number stays as it is.",
      .cost = "About linear in the text.",
      .example = R"(number("1e-3") * 2)",
      .result = "0.002",
      .body = to_number,
  });
  library.define({
      .name = "string",
      .parameters = {"x"},
      .description = "The text that print shows for a value.",
      .cost = "Linear in the text.",
      .example = R"("node " + string(7))",
      .result = "node 7",
      .body = [](const Call& call, Argument x) { return display(x.value(), call.budget()); },
  });
  // For the prelude: _expect(xs, "xs", "list") gives xs, or the error that a native function would.
  library.define({.name = "_expect", .parameters = {"value", "name", "type"}, .body = expect});
}

}  // namespace weft::stdlib
