// Runs what is written in Weft, from the project's root:
//
//     run_scripts PATH...   .weft files, .md pages, or folders of them; cases.hpp has the format
//     run_scripts library   the example of every library function
//
// Each case of a .weft file has a fresh interpreter. The snippets of a page share one. A script in
// examples/ that states no output has only to succeed. Folders named "modules" are left out.
#include <fmt/core.h>

#include <filesystem>
#include <map>
#include <optional>
#include <set>

#include "cases.hpp"
#include "runtime/eval/interpreter.hpp"
#include "runtime/eval/print.hpp"
#include "stdlib/topics/standard_library.hpp"

namespace weft::testing {
namespace {

namespace fs = std::filesystem;

/// Reads the disk, but keeps what is written in memory, so that a test leaves no files behind.
class ScratchFiles : public Files {
 public:
  [[nodiscard]] std::string read(const std::string& path) const override {
    return written_.contains(path) ? written_.at(path) : disk_->read(path);
  }
  void write(const std::string& path, std::string_view bytes) const override {
    written_[path] = bytes;
  }
  [[nodiscard]] bool allows_programs() const override { return true; }
  [[nodiscard]] std::string identify(const std::string& path) const override {
    return disk_->identify(path);
  }

 private:
  std::shared_ptr<const Files> disk_ = disk_files();
  mutable std::map<std::string, std::string> written_;
};

class Runner {
 public:
  void run_library() {
    for (const ReferenceEntry& entry : library_.reference()) {
      if (entry.description.empty() || entry.cost.empty() || entry.example.empty()) {
        check(entry.name, "a description, a cost and an example\n", "");
      }
      Interpreter interpreter(library_);
      const Case test{entry.name, entry.example, entry.result + '\n', false, {}};
      check(test.origin, test.expected, transcript(interpreter, test, "example", true));
    }
  }

  void run_path(const fs::path& path) {
    if (!fs::is_directory(path)) return run_file(path);
    if (path.filename() == "modules") return;
    for (const fs::path& inner : std::set<fs::path>(fs::directory_iterator(path), {})) {
      const fs::path kind = inner.extension();
      if (fs::is_directory(inner) || kind == ".weft" || kind == ".md") run_path(inner);
    }
  }

  [[nodiscard]] bool summarise() const {
    fmt::print("{} passed, {} failed, {} skipped\n", passed_, failed_, skipped_);
    return failed_ == 0 && passed_ > 0;
  }

 private:
  void run_file(const fs::path& path) {
    const std::string text = disk_files()->read(path);
    const bool is_page = path.extension() == ".md";
    std::optional<Interpreter> interpreter;
    for (const Case& test : is_page ? page_cases(path, text) : script_cases(path, text)) {
      if (!test.needs.empty() && !fs::exists(test.needs)) {
        fmt::print("skipped {}: {} is absent\n", test.origin, test.needs);
        ++skipped_;
        continue;
      }
      if (!interpreter || !is_page) interpreter.emplace(library_);
      const bool any_output = test.expected.empty() && *path.begin() == "examples";
      const fs::path name = is_page ? "example.weft" : path;
      check(test.origin, test.expected, transcript(*interpreter, test, name, false, any_output));
    }
  }

  std::string transcript(Interpreter& interpreter, const Case& test, const fs::path& path,
                         bool shows_value, bool mutes_output = false) {
    std::string shown;
    interpreter.host().files = files_;
    interpreter.host().print = [&](std::string_view text) { shown += mutes_output ? "" : text; };
    try {
      const Value value = interpreter.evaluate({path.filename(), test.code}, folder_of(path));
      if (shows_value && !value.is_none()) {
        shown += display(value, interpreter.host().budget) + '\n';
      }
    } catch (const ScriptError& error) {
      shown +=
          test.brief_error ? fmt::format("error: {}\n", error.what()) : error.diagnostic().render();
    }
    return shown;
  }

  void check(const std::string& origin, const std::string& expected, const std::string& shown) {
    ++(shown == expected ? passed_ : failed_);
    if (shown != expected) {
      fmt::print("FAILED {}\nexpected:\n{}shown:\n{}\n", origin, expected, shown);
    }
  }

  Library library_ = standard_library();
  std::shared_ptr<const Files> files_ = std::make_shared<ScratchFiles>();
  int passed_ = 0;
  int failed_ = 0;
  int skipped_ = 0;
};

}  // namespace
}  // namespace weft::testing

int main(int argc, char** argv) try {
  weft::testing::Runner runner;
  for (const std::string& word : std::vector<std::string>(argv + 1, argv + argc)) {
    word == "library" ? runner.run_library() : runner.run_path(word);
  }
  return runner.summarise() ? 0 : 1;
} catch (const std::exception& error) {
  fmt::print("{}\n", error.what());
  return 1;
}
