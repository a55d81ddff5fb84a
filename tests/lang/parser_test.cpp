#include "lang/parser.hpp"

#include <catch2/catch.hpp>
#include <tao/pegtl/contrib/analyze.hpp>

#include "lang/diagnostic.hpp"
#include "lang/grammar.hpp"
#include "lang/spelling.hpp"

namespace weft {
namespace {

ast::Tree parse_text(std::string text) {
  return parse(std::make_shared<Source>(Source{"test", std::move(text)}));
}

Diagnostic error_in(const std::string& text) {
  try {
    parse_text(text);
  } catch (const ScriptError& error) {
    return error.diagnostic();
  }
  FAIL("no error in " << text);
  return {};
}

std::string repeat(std::string_view text, std::size_t times) {
  std::string out;
  while (times-- > 0) out += text;
  return out;
}

TEST_CASE("the grammar has no cycle that reads nothing") {
  CHECK(tao::pegtl::analyze<grammar::Script>() == 0);
}

TEST_CASE("an unfinished input is told from a wrong one") {
  for (const char* text : {"1 +", "f(1,\n", "[1, 2 # more", "{a: 1", "{ let x = 1\n", "let x =\n",
                           "if a then b", "if a then b\n", "if a\n", "x =>", "fn f(a"}) {
    CAPTURE(text);
    CHECK(error_in(text).unfinished);
  }
  for (const char* text : {"1 + )", "f(1 2", "\"open", "let 1 =", "1 < 2 <", "]", "x = 1"}) {
    CAPTURE(text);
    CHECK_FALSE(error_in(text).unfinished);
  }
}

TEST_CASE("nesting is allowed up to its limit, and costs linear time") {
  using Pair = std::pair<const char*, const char*>;
  for (const auto& [open, close] :
       {Pair{"(", ")"}, Pair{"[", "]"}, Pair{"{", "}"}, Pair{"{a: ", "}"}, Pair{"f(", ")"},
        Pair{"-", ""}, Pair{"not ", ""}, Pair{"2 ^ ", ""}, Pair{"(x) => ", ""},
        Pair{"\"{ ", " }\""}, Pair{"if a then ", " else b"}, Pair{"[x for x in ", "]"}}) {
    CAPTURE(open);
    const auto nested = [open = open, close = close](std::size_t depth) {
      return repeat(open, depth - 1) + "1" + repeat(close, depth - 1);
    };
    CHECK(parse_text(nested(max_nesting)).statements().size() == 1);
    CHECK(error_in(nested(max_nesting + 1)).message == "this is nested more than 256 deep");
    CHECK(error_in(nested(200'000)).message == "this is nested more than 256 deep");
  }
}

TEST_CASE("repetition does not nest") {
  constexpr std::size_t count = 100'000;
  const ast::Tree chain = parse_text("a" + repeat(" -> a", count));
  CHECK(chain.get_if<ast::Chain>(chain.statements()[0])->steps.size() == count);
  const ast::Tree cases = parse_text(repeat("if a then b else ", count) + "c");
  CHECK(cases.get_if<ast::If>(cases.statements()[0])->branches.size() == count);
}

TEST_CASE("a column counts characters") {
  CHECK(error_in("1\n\"Kraków\" )").place.to_string() == "test:2:10");
}

TEST_CASE("a long line is cut round the error") {
  const std::string shown = repeat("1 + ", 10) + ") " + repeat("2 ", 29);
  CHECK(error_in(repeat("1 + ", 100) + ") " + repeat("2 ", 100)).render() ==
        "error: expected a value after the operator, but found ')'\n --> test:1:401\n  |\n1 | ..." +
            shown + "...\n  | " + std::string(43, ' ') + "^\n");
}

TEST_CASE("bytes that are not text are refused") {
  CHECK(error_in("\"\xFF\"").message == "the text is not UTF-8");
  CHECK(error_in(std::string(1, '\0')).message == "expected a statement, but found the byte 0x00");
}

TEST_CASE("a spelling is suggested only when it is near") {
  const std::vector<std::string> names = {"reliability", "unreliability", "len", "x"};
  CHECK(suggest_spelling("relaibility", names) == "did you mean 'reliability'?");
  CHECK(suggest_spelling("Len", names) == "did you mean 'len'?");
  CHECK(suggest_spelling("y", names).empty());
  CHECK(suggest_spelling("distance", names).empty());
}

}  // namespace
}  // namespace weft
