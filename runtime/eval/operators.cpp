#include "runtime/eval/operators.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "lang/spelling.hpp"
#include "runtime/eval/compare.hpp"
#include "runtime/eval/print.hpp"
#include "runtime/eval/sequence.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

using ast::Operator;

[[noreturn]] void refuse(Operator op, std::string_view wanted, const Value& left,
                         const Value& right, std::string hint = {}) {
  throw Error(fmt::format("'{}' needs {}, but it has {} and {}", ast::spelling(op), wanted,
                          describe(left), describe(right)),
              std::move(hint));
}

Value concatenate(const Value& left, const Value& right, const Budget& budget) {
  const bool has_text = left.type() == Value::Type::string || right.type() == Value::Type::string;
  if (left.type() != right.type() || (!has_text && left.type() != Value::Type::list)) {
    refuse(
        Operator::add, "two numbers, two strings or two lists", left, right,
        has_text ? "put a value in a string with \"{x}\", and read a number with number(x)" : "");
  }
  return sequence::concatenate(left, right, budget);
}

Value arithmetic(Operator op, const Value& left, const Value& right) {
  if (!left.is_number() || !right.is_number()) refuse(op, "two numbers", left, right);
  const Number a = left.number();
  const Number b = right.number();
  switch (op) {
    case Operator::add: return a + b;
    case Operator::subtract: return a - b;
    case Operator::multiply: return a * b;
    case Operator::divide: return a / b;
    case Operator::floor_divide: return floor_divide(a, b);
    case Operator::modulo: return a % b;
    default: return pow(a, b);
  }
}

Value connect(Operator op, Value left, Value right) {
  if (left.if_network() == nullptr || right.if_network() == nullptr) {
    refuse(op, "two networks", left, right,
           left.is_number() || right.is_number() ? "a link is written arc(p: 0.99)"
           : left.if_boolean() != nullptr        ? "for booleans, write 'or'"
                                                 : "");
  }
  Network a = std::move(left).take_network();
  Network b = std::move(right).take_network();
  return op == Operator::series ? series(std::move(a), std::move(b))
                                : parallel(std::move(a), std::move(b));
}

}  // namespace

Value apply_operator(Operator op, Value left, Value right, const Budget& budget) {
  budget.poll();
  switch (op) {
    case Operator::equal: return equal(left, right, budget);
    case Operator::not_equal: return !equal(left, right, budget);
    case Operator::less: return std::is_lt(compare(left, right, budget));
    case Operator::less_equal: return std::is_lteq(compare(left, right, budget));
    case Operator::greater: return std::is_gt(compare(left, right, budget));
    case Operator::greater_equal: return std::is_gteq(compare(left, right, budget));
    case Operator::series:
    case Operator::parallel: return connect(op, std::move(left), std::move(right));
    default:
      if (op == Operator::add && !(left.is_number() && right.is_number())) {
        return concatenate(left, right, budget);
      }
      return arithmetic(op, left, right);
  }
}

Value negate(const Value& value) {
  if (!value.is_number()) throw Error("'-' needs a number, but it has " + describe(value));
  return -value.number();
}

const Value& item_at(const Value& list, const Value& index) {
  if (list.type() != Value::Type::list) {
    throw Error("only a list has items, but this is " + describe(list),
                list.if_record() != nullptr ? "write r.name or get(r, \"name\")" : "");
  }
  const std::size_t count = sequence::size(list);
  const std::int64_t* place = index.if_int64();
  if (place != nullptr && static_cast<std::uint64_t>(*place) < count) {
    return sequence::item(list, static_cast<std::size_t>(*place));
  }
  if (!index.is_number() || !index.number().is_integer()) {
    throw Error("an index must be an integer, but it is " + describe(index),
                index.is_number() ? "'//', floor and round give integers" : "");
  }
  throw Error(fmt::format("there is no item {} in a list of {}", describe(index), count),
              count == 0 ? "" : "the first is xs[0], and the last is xs[len(xs) - 1]");
}

const Value& field_of(const Value& record, const std::string& name) {
  const Record* fields = record.if_record();
  if (fields == nullptr) {
    throw Error(
        fmt::format("only a record has a field '{}', but this is {}", name, describe(record)));
  }
  if (const Value* found = fields->find(name)) return *found;
  std::string hint = suggest_spelling(name, *fields->names);
  if (hint.empty() && !fields->names->empty()) {
    constexpr std::size_t most = 20;
    const std::span<const std::string> names = *fields->names;
    hint = fmt::format("its fields are {}{}",
                       fmt::join(names.first(std::min(names.size(), most)), ", "),
                       names.size() > most ? ", ..." : "");
  }
  throw Error(fmt::format("the record has no field '{}'", name), hint);
}

void refuse_condition(const Value& value) {
  throw Error("a condition must be true or false, but it is " + describe(value));
}

}  // namespace weft
