#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/analyze_traits.hpp>

/// The grammar's words, spaces and ways to fail. Only the parser and its test include this.
namespace weft::grammar {

using namespace tao::pegtl;  // NOLINT(google-build-using-namespace): a grammar is written in them.

/// A string literal as a template argument.
template <std::size_t Size>
struct Literal {
  // NOLINTNEXTLINE(*-avoid-c-arrays,*-explicit-*): a literal converts by itself.
  constexpr Literal(const char (&text)[Size]) { std::copy_n(text, Size, bytes.begin()); }
  [[nodiscard]] constexpr std::string_view view() const { return {bytes.data(), Size - 1}; }

  std::array<char, Size> bytes{};
};

// clang-format off

// Every error is one of these two, so each message is written beside the rule that it is about.
template <Literal What> struct Expected {};
template <Literal Why, Literal Hint> struct Refused {};
template <class Rule, Literal What> struct Need : sor<Rule, tao::pegtl::raise<Expected<What>>> {};
template <class Rule, Literal Why, Literal Hint = "">
struct Refuse : seq<at<Rule>, tao::pegtl::raise<Refused<Why, Hint>>> {};

/// Matches nothing, and only where the innermost bracket makes line ends plain space.
struct LinesAreSpace {
  using rule_t = LinesAreSpace;
  using subs_t = empty_list;
  template <apply_mode, rewind_mode, template <class...> class, template <class...> class,
            class Input, class State>
  static bool match(Input& /*input*/, State& state) { return state.lines_are_space(); }
};

struct Comment : seq<one<'#'>, star<not_one<'\n'>>> {};
/// Space that may hold line ends.
struct Lines : star<sor<one<' ', '\t', '\r', '\n'>, Comment>> {};
/// Space within a statement.
struct Gap : star<sor<one<' ', '\t', '\r'>, Comment, seq<one<'\n'>, LinesAreSpace>>> {};

struct KeyAnd : TAO_PEGTL_KEYWORD("and") {};
struct KeyElse : TAO_PEGTL_KEYWORD("else") {};
struct KeyFalse : TAO_PEGTL_KEYWORD("false") {};
struct KeyFn : TAO_PEGTL_KEYWORD("fn") {};
struct KeyFor : TAO_PEGTL_KEYWORD("for") {};
struct KeyIf : TAO_PEGTL_KEYWORD("if") {};
struct KeyImport : TAO_PEGTL_KEYWORD("import") {};
struct KeyIn : TAO_PEGTL_KEYWORD("in") {};
struct KeyLet : TAO_PEGTL_KEYWORD("let") {};
struct KeyNone : TAO_PEGTL_KEYWORD("none") {};
struct KeyNot : TAO_PEGTL_KEYWORD("not") {};
struct KeyOr : TAO_PEGTL_KEYWORD("or") {};
struct KeyThen : TAO_PEGTL_KEYWORD("then") {};
struct KeyTrue : TAO_PEGTL_KEYWORD("true") {};
struct Reserved : sor<KeyAnd, KeyElse, KeyFalse, KeyFn, KeyFor, KeyIf, KeyImport, KeyIn,
                      KeyLet, KeyNone, KeyNot, KeyOr, KeyThen, KeyTrue> {};
struct Name : seq<not_at<Reserved>, identifier> {};

struct Digits : plus<digit> {};
struct Number : seq<Digits, opt<one<'.'>, Digits>, opt<one<'e', 'E'>, opt<one<'+', '-'>>, Digits>> {};

struct Arrow : string<'=', '>'> {};
struct Assign : seq<one<'='>, not_at<one<'=', '>'>>> {};

// clang-format on

}  // namespace weft::grammar

template <class Rule>
struct tao::pegtl::analyze_traits<Rule, weft::grammar::LinesAreSpace> : analyze_opt_traits<> {};
