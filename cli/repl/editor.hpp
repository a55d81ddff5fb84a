#pragma once

#include <histedit.h>

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "cli/repl/completion.hpp"

namespace weft::cli {

/// Reads lines from the terminal, with libedit's keys and a history that is kept in a file.
class Editor {
 public:
  /// Is given the line up to the cursor.
  using Completer = std::function<Completion(std::string_view)>;

  struct Line {
    enum class Kind : unsigned char { text, cancelled, end };
    Kind kind;
    /// With its line end. A recalled input may have more.
    std::string text = {};
  };

  explicit Editor(Completer completer);
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  ~Editor() = default;

  /// Ctrl-C cancels the line, if its signal has a handler.
  Line read(std::string prompt);
  /// Adds an input to the history. However many lines it has, it is recalled whole.
  void remember(std::string input);

 private:
  using Lines = std::unique_ptr<History, void (*)(History*)>;

  static Editor& of(EditLine* line);
  unsigned char complete();
  [[nodiscard]] Lines load_history() const;

  Completer completer_;
  std::string prompt_;
  std::string history_file_;
  Lines history_;
  std::unique_ptr<EditLine, void (*)(EditLine*)> line_;
};

}  // namespace weft::cli
