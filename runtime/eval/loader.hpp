#pragma once

#include <map>
#include <string>
#include <vector>

#include "lang/ast.hpp"
#include "runtime/eval/host.hpp"
#include "runtime/eval/program.hpp"

namespace weft {

/// The names that a script defines, and those that its imports bring in.
struct Module {
  Names exports;
  Names imports;
};

/// Reads a script through the host's files. Throws `Error`.
Source read_script(const Host& host, const std::string& path);

/// Compiles a script and all that it imports, each file once, before any of it runs.
class Loader {
 public:
  /// How long a chain of imports may be.
  static constexpr std::size_t max_imports = 100;

  Loader(Program& program, const Host& host, const Names& library)
      : program_(program), host_(host), library_(library) {}

  /// The script also sees `earlier`, which what it imports does not. Throws `ScriptError`.
  Module load(Source source, const std::string& folder, const Names& earlier);

  /// The scripts to run, each after those that it imports.
  [[nodiscard]] const std::vector<const Routine*>& schedule() const { return schedule_; }

 private:
  Names import_all(const ast::Tree& tree, const std::string& folder);
  const Names& import_file(const std::string& path, const Place& place);

  struct Importer {
    std::string identity;
    std::string name;
  };

  Program& program_;
  const Host& host_;
  const Names& library_;
  std::map<std::string, Names> loaded_;
  std::vector<Importer> importers_;
  std::vector<const Routine*> schedule_;
};

}  // namespace weft
