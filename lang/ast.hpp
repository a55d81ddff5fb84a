#pragma once

#include <boost/variant2/variant.hpp>
#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lang/source.hpp"

/// The syntax tree. Whatever a script can repeat without nesting is a list here, so the depth of a
/// tree is bounded by the parser's limit on nesting, and a pass over it may recurse.
namespace weft::ast {

/// A node's place in its `Tree`.
using Id = std::uint32_t;

/// A name as it is written. The text points into the source.
struct Word {
  std::string_view text;
  Span span;
};

enum class Operator : std::uint8_t {
  logical_or,
  logical_and,
  equal,
  not_equal,
  less,
  less_equal,
  greater,
  greater_equal,
  parallel,
  series,
  add,
  subtract,
  multiply,
  divide,
  floor_divide,
  modulo,
  power,
};

/// The operator as scripts write it.
std::string_view spelling(Operator op);

struct None {};
struct Boolean {
  bool value;
};
struct Number {
  std::string_view digits;
};
struct Text {
  std::string value;
};
/// `{value:format}` in a string.
struct Formatted {
  Id value;
  Word format;
};
/// A string with values in it. Each part is a `Text` or a `Formatted`.
struct Interpolation {
  std::vector<Id> parts;
};
struct Name {
  std::string_view text;
};
struct List {
  std::vector<Id> items;
};
/// A field of a record, or an argument of a call. A positional argument has an empty name.
struct Entry {
  Word name;
  Id value;
};
struct Record {
  std::vector<Entry> fields;
};
struct Negate {
  Id operand;
};
struct Not {
  Id operand;
};

struct Binary {
  Operator op;
  Id right;
};
struct Call {
  std::vector<Entry> arguments;
};
struct Index {
  Id index;
};
struct Field {
  Word name;
};
/// Something done to the value so far. The span takes in that value too, unless it is long or
/// starts on an earlier line: an error must show the step itself.
struct Step {
  Span span;
  boost::variant2::variant<Binary, Call, Index, Field> form;
};
/// A value, and steps that apply to it from left to right: `f(x).y * 2 + 1` is `f` and four steps.
struct Chain {
  Id first;
  std::vector<Step> steps;
};

struct Branch {
  Id condition;
  Id result;
};
/// `if`, with any `else if` that follow it.
struct If {
  std::vector<Branch> branches;
  Id otherwise = 0;
};
/// `for variable in subject`, or without a variable `if subject`.
struct Clause {
  std::optional<Word> variable;
  Id subject;
};
/// A comprehension, which collects the values of its body, or a `for` loop, which does not.
struct Loop {
  std::vector<Clause> clauses;
  Id body = 0;
  bool collects = false;
};
struct Parameter {
  Word name;
  std::optional<Id> fallback;
};
/// A `fn` statement, or with an empty name a lambda.
struct Function {
  Word name;
  std::vector<Parameter> parameters;
  Id body = 0;
};
struct Let {
  Word name;
  Id value;
};
struct Import {
  std::string path;
};
struct Block {
  std::vector<Id> statements;
};

struct Node {
  Span span;
  boost::variant2::variant<None, Boolean, Number, Text, Formatted, Interpolation, Name, List,
                           Record, Negate, Not, Chain, If, Loop, Function, Let, Import, Block>
      form;
};

/// A parsed script.
struct Tree {
  /// The block of the script's statements.
  static constexpr Id root = 0;

  std::shared_ptr<const Source> source;
  std::deque<Node> nodes;

  /// The node's form if it is a `Form`, else null.
  template <class Form>
  [[nodiscard]] const Form* get_if(Id id) const {
    return boost::variant2::get_if<Form>(&nodes[id].form);
  }
  [[nodiscard]] const std::vector<Id>& statements() const {
    return get_if<Block>(root)->statements;
  }
  [[nodiscard]] Place place(Span span) const { return {source, span}; }
};

}  // namespace weft::ast
