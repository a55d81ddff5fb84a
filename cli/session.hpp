#pragma once

#include <cstdio>
#include <functional>
#include <mutex>
#include <optional>
#include <string_view>

#include "cli/options.hpp"
#include "runtime/eval/interpreter.hpp"
#include "runtime/support/watch.hpp"

namespace weft::cli {

/// An interpreter as the program sets it up: with files, output, limits, Ctrl-C and progress.
class Session {
 public:
  Session(const Library& library, const Options& options);

  Interpreter& interpreter() { return interpreter_; }
  const Budget& budget() { return interpreter_.host().budget; }

  /// Does the work within the limits. If it fails, shows the error.
  Status run(const std::function<void()>& work);

  /// How work writes, so that its text does not mix with the line of progress.
  void write(std::FILE* stream, std::string_view text);

  /// Ends the program, and frees no value: that takes a good part of building a large network.
  [[noreturn]] void exit(Status status);

 private:
  void observe(const Progress& progress);
  void end_if_stuck(const Progress& progress);
  void erase_progress();
  Status status_of_failure();

  Interpreter interpreter_;
  bool is_interactive_;
  bool shows_progress_;

  std::mutex screen_;
  /// When the line of progress was drawn, if it is on the screen.
  std::optional<double> drawn_at_;
  /// When a limit was reached.
  std::optional<double> stopped_at_;
  Watch watch_;
};

}  // namespace weft::cli
