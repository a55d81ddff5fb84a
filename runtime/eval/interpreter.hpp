#pragma once

#include <memory>
#include <span>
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

  /// What a name means to the next script; null if nothing. Valid until a name is defined.
  [[nodiscard]] const Value* find(std::string_view name) const;
  /// The names that scripts and the host have defined, in alphabetical order.
  [[nodiscard]] std::vector<std::string> defined_names() const;
  /// As `let` does. Not while a script runs.
  void define(const std::string& name, Value value);
  /// The body may read any of its arguments from the `Call`. Not while a script runs.
  void define(const Definition& function);
  /// Drops every name and function but the library's. Not while a script runs.
  void reset();

  /// The last arguments are given by `names`.
  Value call(const Function& function, std::span<const Value> arguments,
             std::span<const std::string_view> names = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace weft
