#pragma once

#include <memory>
#include <string>
#include <vector>

#include "lang/diagnostic.hpp"
#include "runtime/eval/host.hpp"
#include "runtime/eval/library.hpp"
#include "runtime/eval/value.hpp"

namespace weft {

/// Runs scripts. What one defines at its top level stays for the next, unless it fails: then it
/// changes no name. Every failure is a `ScriptError`. Interpreters share nothing.
class Interpreter {
 public:
  /// Scripts see `arguments` as `args`.
  explicit Interpreter(const Library& library, const std::vector<std::string>& arguments = {});
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  ~Interpreter();

  /// Where output goes, which files may be used, and the limits.
  Host& host();

  /// Gives the value of the last statement. Imports start from `folder`, which is also `here`.
  Value evaluate(Source source, const std::string& folder = ".");
  /// Reads the script through the host's files.
  Value evaluate_file(const std::string& path);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace weft
