#include "runtime/eval/interpreter.hpp"

#include <catch2/catch.hpp>

#include "runtime/eval/operators.hpp"
#include "stdlib/files/json/writer.hpp"
#include "stdlib/topics/standard_library.hpp"

namespace weft {
namespace {

/// The value of the code as JSON, or the message of its error.
std::string answer(Interpreter& interpreter, std::string code) {
  try {
    return to_json(interpreter.evaluate({"test", std::move(code)}), Budget());
  } catch (const std::exception& error) {
    return error.what();
  }
}

TEST_CASE("names stay from one input to the next, unless it fails") {
  Interpreter interpreter(standard_library());
  CHECK(answer(interpreter, "let x = 1; fn f() = x") == "null");
  CHECK(answer(interpreter, "let x = 2; fn f() = 0; let y = 3; 1 / 0") == "division by zero");
  CHECK(answer(interpreter, "y") == "'y' is not defined");
  CHECK(answer(interpreter, "let x = x + 10; [x, f()]") == "[11, 1]");
}

TEST_CASE("an interpreter reads no file until its host allows it") {
  Interpreter interpreter(standard_library());
  const std::string code = R"(import "tests/scripts/language/modules/rival.weft"; name)";
  CHECK_THAT(answer(interpreter, code), Catch::EndsWith("gives scripts no access to files"));
  interpreter.host().files = disk_files();
  CHECK(answer(interpreter, code) == R"("rival")");
}

TEST_CASE("an interrupt stops a script, and the interpreter goes on") {
  Interpreter interpreter(standard_library());
  interpreter.host().print = [&](std::string_view) { interpreter.host().budget.interrupt(); };
  CHECK(answer(interpreter, "for i in [1, 2] { print(i) }") == "interrupted");
  interpreter.host().budget.clear_interrupt();
  CHECK(answer(interpreter, "1 + 1") == "2");
}

TEST_CASE("a host defines functions as the library does") {
  Library library;
  library.define({
      .name = "link",
      .parameters = {"q", named("length", 1)},
      .body =
          [](Argument q, Argument length) {
            return make_arc(Probability::of_failing(q.number()), length.number());
          },
  });
  Interpreter interpreter(library);
  CHECK(answer(interpreter, "link(0.5, 2)") ==
        "link takes 1 argument without a name, but is given 2");
  CHECK(answer(interpreter, "link(1e-18, length: 2)") ==
        R"({"creator": "Weft", "directed": false, "multigraph": true, )"
        R"("graph": {"source": 0, "sink": 1}, "nodes": [{"id": 0}, {"id": 1}], )"
        R"("links": [{"source": 0, "target": 1, "length": 2, "capacity": 1, "q": 1e-18}]})");
  CHECK(answer(interpreter, R"(let a = link(0); "{a -> a | a}")") ==
        R"("<network: 3 nodes, 3 arcs, from 0 to 1>")");
  CHECK_THROWS_AS(library.define({.name = "f", .body = [](Argument) { return 0; }}),
                  std::logic_error);
}

TEST_CASE("a recursion calls a host's function each time that it says so") {
  Interpreter interpreter(standard_library());
  int calls = 0;
  interpreter.define(Definition{.name = "next", .body = [&calls] { return ++calls; }});
  CHECK(answer(interpreter,
               "fn d(n) = if n == 0 then arc(length: next()) else d(n - 1) -> d(n - 1)\n"
               "distance(d(12)) == sum(range(2 ^ 12 + 1))") == "true");
}

TEST_CASE("a table of arcs or nodes that a script keeps asking for is built no more") {
  Interpreter interpreter(standard_library());
  const Value tables =
      interpreter.evaluate({"test", "let g = ring(9); [[arcs(g), nodes(g)] for i in range(4)]"});
  for (const std::size_t kind : {0U, 1U}) {
    CHECK(tables.if_list()->at(2).if_list()->at(kind).identity() ==
          tables.if_list()->at(3).if_list()->at(kind).identity());
  }
}

TEST_CASE("the machine's short cuts agree with the plain operators") {
  const std::vector<std::string> texts = {
      "0",      "1",          "-1",       "7",          "-3",      "0.0",    "-0.0",
      "0.1",    "-2.5",       "inf",      "-inf",       "1e308",   "3e-308", "2.9e-308",
      "2 ^ 53", "2 ^ 53 + 1", "2.0 ^ 53", "2 ^ 63 - 1", "-2 ^ 63", "2 ^ 32"};
  Interpreter interpreter(standard_library());
  for (const std::string& a : texts) {
    for (const std::string& b : texts) {
      for (int code = static_cast<int>(ast::Operator::equal);
           code < static_cast<int>(ast::Operator::power); ++code) {
        const auto op = static_cast<ast::Operator>(code);
        std::string plain;
        try {
          const Value value = apply_operator(op, interpreter.evaluate({"a", a}),
                                             interpreter.evaluate({"b", b}), Budget());
          plain = to_json(value, Budget());
        } catch (const Error& error) {
          plain = error.what();
        }
        const std::string text = "(" + a + ") " + std::string(ast::spelling(op)) + " (" + b + ")";
        CAPTURE(text);
        REQUIRE(answer(interpreter, text) == plain);
      }
    }
  }
}

}  // namespace
}  // namespace weft
