#include "lang/parser.hpp"

#include <fmt/core.h>

#include <tao/pegtl/contrib/limit_depth.hpp>
#include <tao/pegtl/contrib/unescape.hpp>

#include "lang/builder.hpp"
#include "lang/diagnostic.hpp"
#include "lang/grammar.hpp"

namespace weft::grammar {
namespace {

using Text = std::string_view;

/// Names a rule, so that what to do when it has matched is an overload of `on`.
template <class Rule>
struct Matched {};

// Brackets and names.

template <char Bracket>
void on(Matched<Open<Bracket>> /*rule*/, Text text, Builder& b) {
  b.open(text, true);
}
template <char Bracket>
void on(Matched<Close<Bracket>> /*rule*/, Text /*text*/, Builder& b) {
  b.close();
}
void on(Matched<NewName> /*rule*/, Text text, Builder& b) { b.push_word(text); }
void on(Matched<Label> /*rule*/, Text text, Builder& b) { b.push_word(text); }
void on(Matched<Variable> /*rule*/, Text text, Builder& b) { b.push(text, ast::Name{text}); }
void on(Matched<Number> /*rule*/, Text text, Builder& b) { b.push(text, ast::Number{text}); }
void on(Matched<Constant> /*rule*/, Text text, Builder& b) {
  if (text == "none") return b.push(text, ast::None{});
  b.push(text, ast::Boolean{text == "true"});
}
void on(Matched<Primary> /*rule*/, Text text, Builder& b) { b.top().span = b.span(text); }

// Strings.

void on(Matched<OpenQuote> /*rule*/, Text text, Builder& b) { b.push(text, ast::Interpolation{}); }
void on(Matched<Characters> /*rule*/, Text text, Builder& b) { b.add_text(text, text); }
void on(Matched<Brace> /*rule*/, Text text, Builder& b) { b.add_text(text, text.substr(1)); }
void on(Matched<SimpleEscape> /*rule*/, Text text, Builder& b) {
  b.add_text(text, Text("\"\\/\b\f\n\r\t").substr(Text("\"\\/bfnrt").find(text), 1));
}
void on(Matched<CodeUnits> /*rule*/, Text text, Builder& b) {
  constexpr std::size_t stride = Text("\\u0000").size();
  const auto unit = [&](std::size_t at) {
    return at < text.size() ? unescape::unhex_string<unsigned>(&text[at + 1], &text[at + 4] + 1)
                            : 0;
  };
  std::string value;
  for (std::size_t at = 0; at < text.size(); at += stride) {
    unsigned code = unit(at);
    if ((code & 0xFC00U) == 0xD800U && (unit(at + stride) & 0xFC00U) == 0xDC00U) {
      at += stride;
      code = 0x10000U + ((code & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
    }
    if (!unescape::utf8_append_utf32(value, code)) {
      b.fail(b.span(text), "this escape is only half of a surrogate pair");
    }
  }
  b.add_text(text, value);
}
void on(Matched<HoleValue> /*rule*/, Text text, Builder& b) {
  b.push(text, ast::Formatted{b.pop(), {}});
}
void on(Matched<Format> /*rule*/, Text text, Builder& b) {
  b.top<ast::Formatted>().format = b.word(text);
}
void on(Matched<Hole> /*rule*/, Text text, Builder& b) {
  b.top().span = b.span(text);
  const ast::Id part = b.pop();
  b.top<ast::Interpolation>().parts.push_back(part);
}
void on(Matched<Quoted> /*rule*/, Text text, Builder& b) { b.end_string(text); }

// Lists, loops and records.

void on(Matched<BeginList> /*rule*/, Text text, Builder& b) { b.push(text, ast::List{}); }
void on(Matched<AddItem> /*rule*/, Text /*text*/, Builder& b) {
  const ast::Id item = b.pop();
  b.top<ast::List>().items.push_back(item);
}
void on(Matched<BeginComprehension> /*rule*/, Text /*text*/, Builder& b) {
  const ast::Id body = b.pop();
  b.top().form = ast::Loop{{}, body, true};
}
void on(Matched<BeginLoop> /*rule*/, Text text, Builder& b) { b.push(text, ast::Loop{}); }
void on(Matched<ForClause> /*rule*/, Text /*text*/, Builder& b) {
  const ast::Clause clause{b.pop_word(), b.pop()};
  b.top<ast::Loop>().clauses.push_back(clause);
}
void on(Matched<IfClause> /*rule*/, Text /*text*/, Builder& b) {
  const ast::Clause clause{{}, b.pop()};
  b.top<ast::Loop>().clauses.push_back(clause);
}
void on(Matched<Loop> /*rule*/, Text /*text*/, Builder& b) {
  const ast::Id body = b.pop();
  b.top<ast::Loop>().body = body;
}
void on(Matched<BeginRecord> /*rule*/, Text text, Builder& b) { b.push(text, ast::Record{}); }
void on(Matched<Field> /*rule*/, Text /*text*/, Builder& b) { b.add_field(b.pop_word()); }

// Functions and conditions.

void on(Matched<BeginLambda> /*rule*/, Text text, Builder& b) { b.push(text, ast::Function{}); }
void on(Matched<FunctionName> /*rule*/, Text text, Builder& b) {
  b.push(text, ast::Function{b.word(text), {}});
}
void on(Matched<Parameter> /*rule*/, Text text, Builder& b) { b.add_parameter(b.word(text)); }
void on(Matched<Fallback> /*rule*/, Text /*text*/, Builder& b) {
  const ast::Id value = b.pop();
  b.top<ast::Function>().parameters.back().fallback = value;
}
void on(Matched<Body> /*rule*/, Text /*text*/, Builder& b) {
  const ast::Id value = b.pop();
  b.top<ast::Function>().body = value;
}
void on(Matched<BeginIf> /*rule*/, Text text, Builder& b) { b.push(text, ast::If{}); }
void on(Matched<Branch> /*rule*/, Text /*text*/, Builder& b) {
  const ast::Id result = b.pop();
  const ast::Id condition = b.pop();
  b.top<ast::If>().branches.push_back({condition, result});
}
void on(Matched<Conditional> /*rule*/, Text /*text*/, Builder& b) {
  const ast::Id value = b.pop();
  b.top<ast::If>().otherwise = value;
}

// Steps and operators.

void on(Matched<BeginCall> /*rule*/, Text text, Builder& b) { b.add_step(text, ast::Call{}); }
void on(Matched<NamedArgument> /*rule*/, Text /*text*/, Builder& b) {
  b.add_argument(b.pop_word());
}
void on(Matched<PositionalArgument> /*rule*/, Text /*text*/, Builder& b) { b.add_argument({}); }
void on(Matched<Call> /*rule*/, Text text, Builder& b) { b.end_step(text); }
void on(Matched<Subscript> /*rule*/, Text text, Builder& b) {
  b.add_step(text, ast::Index{b.pop()});
}
void on(Matched<Selection> /*rule*/, Text text, Builder& b) {
  b.add_step(text, ast::Field{b.pop_word()});
}
template <Operator Op, class Sign, class Operand>
void on(Matched<Operation<Op, Sign, Operand>> /*rule*/, Text text, Builder& b) {
  b.add_step(text, ast::Binary{Op, b.pop()});
}
void on(Matched<Negation> /*rule*/, Text text, Builder& b) { b.push(text, ast::Negate{b.pop()}); }
void on(Matched<Inversion> /*rule*/, Text text, Builder& b) { b.push(text, ast::Not{b.pop()}); }

// Statements.

void on(Matched<OpenBlock> /*rule*/, Text text, Builder& b) {
  b.open(text, false);
  b.push(text, ast::Block{});
}
void on(Matched<Let> /*rule*/, Text text, Builder& b) {
  b.push(text, ast::Let{b.pop_word(), b.pop()});
}
void on(Matched<ImportFile> /*rule*/, Text /*text*/, Builder& b) {
  const auto* path = boost::variant2::get_if<ast::Text>(&b.top().form);
  if (path == nullptr) b.fail(b.top().span, "the name of an imported file cannot hold values");
  b.top().form = ast::Import{path->value};
}
void on(Matched<Statement> /*rule*/, Text text, Builder& b) {
  b.top().span = b.span(text);
  b.add_statement();
}

template <class Rule>
concept Builds = requires(Builder& builder) {
  on(Matched<Rule>{}, Text{}, builder);
};

template <class Rule>
struct Action : nothing<Rule> {};

template <Builds Rule>
struct Action<Rule> {
  template <class Input>
  static void apply(const Input& input, Builder& builder) {
    on(Matched<Rule>{}, input.string_view(), builder);
  }
};

template <class Rule>
struct Action<Nested<Rule>> : limit_depth<max_nesting> {};

template <class Rule>
struct Control : normal<Rule> {};

template <Literal What>
struct Control<Expected<What>> {
  template <class Input>
  [[noreturn]] static void raise(const Input& input, Builder& builder) {
    builder.expected(input.current(), What.view());
  }
};

template <Literal Why, Literal Hint>
struct Control<Refused<Why, Hint>> {
  template <class Input>
  [[noreturn]] static void raise(const Input& input, Builder& builder) {
    builder.refuse(input.current(), Why.view(), Hint.view());
  }
};

}  // namespace
}  // namespace weft::grammar

namespace weft {

ast::Tree parse(std::shared_ptr<const Source> source) {
  if (source->text.size() > max_source_size) {
    throw ScriptError({fmt::format("{} is larger than {} MiB, the limit for a script", source->name,
                                   max_source_size >> 20U)});
  }
  tao::pegtl::memory_input<tao::pegtl::tracking_mode::lazy> input(source->text, "");
  Builder builder(std::move(source));
  try {
    tao::pegtl::parse<grammar::Script, grammar::Action, grammar::Control>(input, builder);
  } catch (const tao::pegtl::parse_error& error) {
    // The grammar raises errors of its own, so this one is from limit_depth.
    builder.refuse(input.begin() + error.positions().front().byte,
                   fmt::format("this is nested more than {} deep", max_nesting),
                   "name the inner parts with 'let'");
  }
  return std::move(builder).finish();
}

}  // namespace weft
