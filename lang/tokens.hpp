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
template <Literal What> struct expected {};
template <Literal Why, Literal Hint> struct refused {};
template <class Rule, Literal What> struct need : sor<Rule, tao::pegtl::raise<expected<What>>> {};
template <class Rule, Literal Why, Literal Hint = "">
struct refuse : seq<at<Rule>, tao::pegtl::raise<refused<Why, Hint>>> {};

/// Matches nothing, and only where the innermost bracket makes line ends plain space.
struct lines_are_space {
  using rule_t = lines_are_space;
  using subs_t = empty_list;
  template <apply_mode, rewind_mode, template <class...> class, template <class...> class,
            class Input, class State>
  static bool match(Input& /*input*/, State& state) { return state.lines_are_space(); }
};

struct comment : seq<one<'#'>, star<not_one<'\n'>>> {};
/// Space that may hold line ends.
struct lines : star<sor<one<' ', '\t', '\r', '\n'>, comment>> {};
/// Space within a statement.
struct gap : star<sor<one<' ', '\t', '\r'>, comment, seq<one<'\n'>, lines_are_space>>> {};

struct key_and : TAO_PEGTL_KEYWORD("and") {};
struct key_else : TAO_PEGTL_KEYWORD("else") {};
struct key_false : TAO_PEGTL_KEYWORD("false") {};
struct key_fn : TAO_PEGTL_KEYWORD("fn") {};
struct key_for : TAO_PEGTL_KEYWORD("for") {};
struct key_if : TAO_PEGTL_KEYWORD("if") {};
struct key_import : TAO_PEGTL_KEYWORD("import") {};
struct key_in : TAO_PEGTL_KEYWORD("in") {};
struct key_let : TAO_PEGTL_KEYWORD("let") {};
struct key_none : TAO_PEGTL_KEYWORD("none") {};
struct key_not : TAO_PEGTL_KEYWORD("not") {};
struct key_or : TAO_PEGTL_KEYWORD("or") {};
struct key_then : TAO_PEGTL_KEYWORD("then") {};
struct key_true : TAO_PEGTL_KEYWORD("true") {};
struct reserved : sor<key_and, key_else, key_false, key_fn, key_for, key_if, key_import, key_in,
                      key_let, key_none, key_not, key_or, key_then, key_true> {};
struct name : seq<not_at<reserved>, identifier> {};

struct digits : plus<digit> {};
struct number : seq<digits, opt<one<'.'>, digits>, opt<one<'e', 'E'>, opt<one<'+', '-'>>, digits>> {};

struct arrow : string<'=', '>'> {};
struct assign : seq<one<'='>, not_at<one<'=', '>'>>> {};

// clang-format on

}  // namespace weft::grammar

template <class Name>
struct tao::pegtl::analyze_traits<Name, weft::grammar::lines_are_space> : analyze_opt_traits<> {};
