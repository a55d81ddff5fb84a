#pragma once

#include <string>
#include <vector>

#include "lang/ast.hpp"

namespace weft::cli {

/// The inputs that succeeded, and a script that does the same as they did.
class Transcript {
 public:
  /// `redefines` says that a `fn` of the input took a name that already had a meaning, and
  /// `sets_ans` that its value became `ans`.
  void add(const ast::Tree& input, bool redefines, bool sets_ans);

  [[nodiscard]] std::string script() const;

 private:
  std::vector<std::string> inputs_;
  /// How to write the last input that set `ans`, if a later one reads it.
  std::size_t last_answer_ = 0;
  std::string last_answer_named_;
};

/// The script of a folder, rewritten to import the same files from the working folder. With
/// `sets_here`, it keeps its `here` too.
ast::Tree moved_from(const std::string& folder, const ast::Tree& script, bool sets_here);

/// The names that the top level of a script defines by `fn`.
std::vector<std::string> function_names(const ast::Tree& script);

}  // namespace weft::cli
