#pragma once

#include <string>

#include "lang/ast.hpp"
#include "runtime/eval/value.hpp"
#include "runtime/support/budget.hpp"

// What the operators mean. Each throws `Error` for operands that it does not take.
namespace weft {

/// Any binary operator but `and` and `or`.
Value apply_operator(ast::Operator op, Value left, Value right, const Budget& budget);
Value negate(const Value& value);
const Value& item_at(const Value& list, const Value& index);
const Value& field_of(const Value& record, const std::string& name);

/// Throws `Error` for a value that stands where true or false must.
[[noreturn]] void refuse_condition(const Value& value);

}  // namespace weft
