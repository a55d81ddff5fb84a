// Uses the public headers alone.
#include <atomic>
#include <catch2/catch.hpp>
#include <cmath>
#include <thread>
#include <weft/weft.hpp>

namespace {

using weft::Engine;
using weft::Named;
using weft::Value;

const std::string endless = "fn spin(n) = n == 0 or spin(n - 1) and spin(n - 1); spin(99)";

weft::Error failure_of(Engine& engine, const std::string& code) {
  try {
    engine.evaluate(code, "test.weft");
  } catch (const weft::Error& error) {
    return error;
  }
  return weft::Error("it succeeded");
}

std::string message_of(Engine& engine, const std::string& code) {
  return failure_of(engine, code).what();
}

TEST_CASE("values go in and come out unchanged") {
  Engine engine;
  engine.set("x", engine.record(Named{"list", engine.list(nullptr, true, -3, 0.1, UINT64_MAX)},
                                Named{"text", std::string("Krak\xc3\xb3w\0!", 9)}));
  const Value x = engine.evaluate("x");
  CHECK(engine.json(x["list"]) == "[null, true, -3, 0.1, 18446744073709551615]");
  CHECK(x["text"].as<std::string>() == std::string("Krak\xc3\xb3w\0!", 9));
  CHECK(x["list"][0].type() == WEFT_NONE);
  CHECK(x["list"][1].as<bool>());
  CHECK(x["list"][2].as<int>() == -3);
  CHECK(engine.evaluate("[1, fraction(1, 4), -inf, 0]").as<std::vector<double>>() ==
        std::vector<double>{1, 0.25, -HUGE_VAL, 0});
  CHECK_THROWS_WITH(x["list"][5], "the value has no item 5");
  CHECK_THROWS_WITH(x["lst"], "the value has no field 'lst'");
  CHECK_THROWS_WITH(engine.make(std::nan("")), "NaN is not a value");
  CHECK_THROWS_WITH(engine.make("Krak\xf3w"), "the text is not valid UTF-8");
  CHECK_THROWS_WITH(engine.record(Named{"a", 1}, Named{"a", 2}), "the field 'a' is given twice");
  for (const char* name : {"", "if", "a b", "a = 1; let b", "1"}) {
    CHECK_THROWS_WITH(engine.set(name, 1), Catch::EndsWith("cannot be a name in a script"));
  }
}

TEST_CASE("a number that does not fit is refused, never changed") {
  Engine engine;
  for (const char* code : {"1e-400", "1e400", "10 ^ 400", "1e-310", "\"1\""}) {
    CHECK_THROWS_AS(engine.evaluate(code).as<double>(), weft::Error);
  }
  for (const char* code : {"2 ^ 64", "2 ^ 32", "-1", "1.5"}) {
    CHECK_THROWS_AS(engine.evaluate(code).as<unsigned>(), weft::Error);
  }
  CHECK_THROWS_AS(engine.make(-1).as<std::uint64_t>(), weft::Error);
  CHECK(engine.json(engine.evaluate("1e-400")) == "1e-400");
}

TEST_CASE("a value outlives its engine, and serves no other") {
  const Value list = Engine().evaluate("[7, x => x, arc()]");
  CHECK(list[0].as<int>() == 7);
  CHECK_THROWS_WITH(Engine().call(list[1], 1), "a value belongs to another engine");
}

TEST_CASE("the host calls scripts and the library") {
  Engine engine;
  engine.evaluate("let k = 10; fn f(a, b = 2) = k * a + b");
  engine.set("k", 0);
  CHECK(engine.call("f", 1).as<int>() == 12);
  CHECK(engine.call("f", Named{"b", 1}, Named{"a", 3}).as<int>() == 31);
  CHECK_THROWS_WITH(engine.call("f"), "f needs the argument 'a'");
  CHECK_THROWS_WITH(engine.call("f", 1, Named{"c", 1}), "f has no parameter 'c'");
  CHECK_THROWS_WITH(engine.call("f", Named{"a", 1}, 2), Catch::Contains("cannot follow"));
  CHECK_THROWS_WITH(engine.call("k"), "only a function can be called, but this is 0");
  CHECK_THROWS_WITH(engine.call("g"), "'g' is not defined");
  const Value bridge = engine.call("bridge", engine.call("arc", 0.5));
  CHECK(engine.json(engine.call("reliability", bridge, Named{"exact", true})) == "\"1/2\"");
}

TEST_CASE("scripts call the host, which may call back") {
  Engine engine;
  engine.define("twice", {"f", "x"},
                [&](const Value& f, int x) { return engine.call(f, engine.call(f, x)); });
  engine.define("refuse", {}, [] { throw std::runtime_error("not today"); });
  engine.define("meddle", {}, [&] { engine.evaluate("1"); });
  CHECK(engine.evaluate("twice(x: 3, f: n => n * n)").as<int>() == 81);
  CHECK(message_of(engine, "twice(n => n / 0, 1)") == "division by zero");
  CHECK(message_of(engine, "refuse()") == "not today");
  CHECK(message_of(engine, "meddle()") == "weft_evaluate cannot be used inside a callback");
  CHECK(failure_of(engine, "twice(len, 0.5)").column == 12);
  CHECK_THAT(message_of(engine, "fn f(n) = twice(f, n); f(1)"), Catch::Contains("too deep"));
  CHECK_THROWS_AS(engine.define("f", {"a"}, [] {}), weft::Error);
  CHECK_THROWS_AS(engine.define("f", {"a", "a"}, [](int, int) {}), weft::Error);
}

TEST_CASE("an error is data, and changes no name") {
  Engine engine;
  engine.set("x", 1);
  const weft::Error error = failure_of(engine, "let x = 2\narc(p: 99.9)");
  CHECK(error.hint == "for 99.9%, write 0.999");
  CHECK(error.source == "test.weft");
  CHECK(std::vector{error.line, error.column, error.begin, error.end} ==
        std::vector<std::size_t>{2, 8, 17, 21});
  CHECK_THAT(error.report, Catch::Contains("^^^^"));
  CHECK(!error.stopped);
  CHECK(engine.get("x").as<int>() == 1);
}

TEST_CASE("a function that the host kept from a failed script fails cleanly") {
  Engine engine;
  std::vector<Value> kept;
  engine.define("keep", {"f"}, [&](const Value& f) { kept.push_back(f); });
  CHECK(message_of(engine, "let k = [1]; keep(() => k); 1 / 0") == "division by zero");
  engine.evaluate("let other = 2; let k = [3]; keep(() => k); let k = 4");
  engine.set("k", 5);
  CHECK_THROWS_AS(engine.call(kept[0]), weft::Error);
  CHECK(engine.json(engine.call(kept[1])) == "[3]");
}

TEST_CASE("output goes to the host") {
  Engine engine;
  std::string output;
  engine.on_print([&](std::string_view text) { output += text; });
  engine.evaluate("print(1, 2); print(3)");
  CHECK(output == "1 2\n3\n");
  engine.on_print([](std::string_view) { throw 1; });
  CHECK(message_of(engine, "print(1)") == "the host did not take the output");
}

TEST_CASE("scripts have no files until the host allows them") {
  Engine engine;
  const std::string module = "tests/scripts/language/modules/rival.weft";
  const std::string load = R"(node_count(load("examples/campus.gml")))";
  CHECK_THAT(message_of(engine, "import \"" + module + '"'), Catch::EndsWith("no access to files"));
  CHECK_THAT(message_of(engine, load), Catch::EndsWith("no access to files"));
  engine.evaluate_file(module);
  CHECK(engine.get("name").as<std::string>() == "rival");
  engine.allow_files();
  CHECK(engine.evaluate(load).as<int>() > 0);
  engine.allow_files(false);
  CHECK_THAT(message_of(engine, load), Catch::EndsWith("no access to files"));
}

TEST_CASE("each limit stops a script, and the engine goes on") {
  Engine engine;
  engine.evaluate("fn down(n) = if n == 0 then 0 else 1 + down(n - 1)");
  SECTION("time") {
    engine.set_limit(WEFT_TIMEOUT, 0.05);
    const weft::Error error = failure_of(engine, endless);
    CHECK(error.what() == std::string("the time limit of 0.05 s is reached"));
    CHECK(error.hint == "WEFT_TIMEOUT sets the limit");
    CHECK(error.stopped);
    engine.set_limit(WEFT_TIMEOUT, 0);
  }
  SECTION("memory") {
    engine.set_limit(WEFT_MAX_MEMORY, 32 << 20);
    CHECK(message_of(engine,
                     "fn tree(n) = if n == 0 then 0 else [tree(n - 1), tree(n - 1)]\n"
                     "tree(24)") == "the memory limit of 32 MB is reached");
  }
  SECTION("depth") {
    engine.set_limit(WEFT_MAX_DEPTH, 100);
    CHECK_THAT(message_of(engine, "down(100)"), Catch::EndsWith("more than 100 deep"));
  }
  CHECK(engine.call("down", 99).as<int>() == 99);
  CHECK_THROWS_AS(engine.set_limit(WEFT_THREADS, 0), weft::Error);
  CHECK_THROWS_AS(engine.set_limit(WEFT_TIMEOUT, std::nan("")), weft::Error);
}

TEST_CASE("another thread sees progress, and interrupts") {
  Engine engine;
  std::atomic<double> seen = 0;
  engine.on_progress([&](double seconds, const char*, double) { seen = seconds; });
  std::thread other([&] {
    while (seen == 0) std::this_thread::yield();
    engine.interrupt();
  });
  CHECK(message_of(engine, endless) == "interrupted");
  other.join();
  engine.interrupt();
  CHECK(engine.evaluate("len([1])").as<int>() == 1);
}

// The first table is large enough to be filled on several threads.
TEST_CASE("engines run side by side") {
  const auto answer = [](unsigned threads) {
    Engine engine;
    engine.set_limit(WEFT_THREADS, threads);
    engine.allow_files();
    return engine.json(engine.evaluate(R"(
      let g = grid(4, 4, arc(0.9))
      [unreliability(complete(12, arc(0.5)), terminals: "all"), reliability(g, exact: true),
       components(g), polynomial(g), spanning_trees(g), tour(ring(5)), "{2 ^ 200}",
       load("examples/campus.gml"), sweep(g, [i / 100 for i in range(100)])])"));
  };
  std::vector<std::string> answers(3);
  std::vector<std::thread> threads;
  threads.reserve(answers.size());
  for (unsigned i = 0; i < answers.size(); ++i) {
    threads.emplace_back([&, i] { answers[i] = answer(i + 1); });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK_THAT(answers[0], Catch::Contains(", 100352, "));
  CHECK(answers == std::vector(3, answers[0]));
}

TEST_CASE("the C API takes NULL as a failure") {
  weft_engine* engine = weft_new();
  CHECK(weft_last_error(engine) == nullptr);
  CHECK(weft_evaluate(engine, nullptr, nullptr) == nullptr);
  CHECK(weft_list(engine, 1, nullptr) == nullptr);
  CHECK(!weft_set(engine, "x", nullptr));
  CHECK(weft_last_error(engine)->message == std::string("a value is NULL"));
  CHECK(weft_to_string(nullptr, nullptr) == nullptr);
  CHECK(weft_item(nullptr, 0) == nullptr);
  weft_free(engine);
}

}  // namespace
