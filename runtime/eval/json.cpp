#include "runtime/eval/node_link.hpp"
#include "runtime/eval/print.hpp"
#include "runtime/eval/writer.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

std::string json_atom(const Value& value, const Budget& budget) {
  switch (value.type()) {
    case Value::Type::none: return "null";
    case Value::Type::string: return quote(*value.if_string());
    case Value::Type::number: {
      const Number number = value.number();
      const bool bare = number.is_finite() && number.kind() != Number::Kind::fraction;
      return bare ? to_string(number) : quote(to_string(number));
    }
    case Value::Type::boolean: return display(value, budget);
    case Value::Type::network: return to_json(node_link(value.if_network(), budget), budget);
    default: throw Error(describe(value) + " cannot be written as JSON");
  }
}

}  // namespace

std::string to_json(const Value& value, const Budget& budget) {
  return write(value, {json_atom, quote}, budget);
}

}  // namespace weft
