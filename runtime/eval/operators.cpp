#include "runtime/eval/operators.hpp"

#include <fmt/format.h>

#include "lang/spelling.hpp"
#include "runtime/eval/compare.hpp"
#include "runtime/eval/print.hpp"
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

Value concatenate(Value left, const Value& right, const Budget& budget) {
  if (left.if_string() != nullptr && right.if_string() != nullptr) {
    const std::size_t size = left.if_string()->size() + right.if_string()->size();
    budget.require_memory(2 * static_cast<double>(size), "this string");
    return *left.if_string() + *right.if_string();
  }
  if (left.if_list() == nullptr || right.if_list() == nullptr) {
    const bool has_text = left.if_string() != nullptr || right.if_string() != nullptr;
    refuse(
        Operator::add, "two numbers, two strings or two lists", left, right,
        has_text ? "put a value in a string with \"{x}\", and read a number with number(x)" : "");
  }
  const std::vector<Value>& tail = *right.if_list();
  require_list(static_cast<double>(left.if_list()->size() + tail.size()), budget);
  std::vector<Value> items;
  if (std::vector<Value>* own = left.unshared_items()) {
    items.swap(*own);
  } else {
    items.reserve(left.if_list()->size() + tail.size());
    items = *left.if_list();
  }
  items.insert(items.end(), tail.begin(), tail.end());
  return items;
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
        return concatenate(std::move(left), right, budget);
      }
      return arithmetic(op, left, right);
  }
}

Value negate(const Value& value) {
  if (!value.is_number()) throw Error("'-' needs a number, but it has " + describe(value));
  return -value.number();
}

const Value& item_at(const Value& list, const Value& index) {
  const std::vector<Value>* items = list.if_list();
  if (items == nullptr) {
    throw Error("only a list has items, but this is " + describe(list),
                list.if_record() != nullptr ? "write r.name or get(r, \"name\")" : "");
  }
  const std::int64_t* place = index.if_int64();
  if (place != nullptr && static_cast<std::uint64_t>(*place) < items->size()) {
    return (*items)[static_cast<std::size_t>(*place)];
  }
  if (!index.is_number() || !index.number().is_integer()) {
    throw Error("an index must be an integer, but it is " + describe(index),
                index.is_number() ? "'//', floor and round give integers" : "");
  }
  throw Error(fmt::format("there is no item {} in a list of {}", describe(index), items->size()),
              items->empty() ? "" : "the first is xs[0], and the last is xs[len(xs) - 1]");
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
    hint = fmt::format("its fields are {}", fmt::join(*fields->names, ", "));
  }
  throw Error(fmt::format("the record has no field '{}'", name), hint);
}

void refuse_condition(const Value& value) {
  throw Error("a condition must be true or false, but it is " + describe(value));
}

void require_list(double items, const Budget& budget) {
  // Half of the memory is left for what the list is made from, or what is made from it.
  budget.require_memory(2 * items * sizeof(Value), "this list");
}

}  // namespace weft
