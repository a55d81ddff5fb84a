#include <catch2/catch.hpp>

#include "runtime/eval/interpreter.hpp"
#include "stdlib/topics/standard_library.hpp"

namespace weft {
namespace {

/// Grants files, but no programs.
struct FilesAlone : Files {
  [[nodiscard]] std::string read(const std::string& path) const override {
    return disk_files()->read(path);
  }
  void write(const std::string& /*path*/, std::string_view bytes) const override { last = bytes; }

  mutable std::string last;
};

TEST_CASE("pictures need the host's leave to write, and to start Graphviz") {
  Interpreter interpreter(standard_library());
  const auto run = [&](const char* code) { return interpreter.evaluate({"test", code}); };
  CHECK_THROWS_WITH(run(R"(plot([1, 2], "a.svg"))"), Catch::Contains("write no files"));
  CHECK_THROWS_WITH(run(R"(draw(bridge(), "a.svg"))"), Catch::Contains("start Graphviz"));

  const auto files = std::make_shared<FilesAlone>();
  interpreter.host().files = files;
  CHECK_THROWS_WITH(run(R"(draw(bridge(), "a.svg"))"), Catch::Contains("start Graphviz"));
  CHECK(files->last.empty());
  run(R"(draw(load("examples/iberia.gml"), "a.svg"))");
  CHECK_THAT(files->last, Catch::Contains(">Madrid</text>"));
}

}  // namespace
}  // namespace weft
