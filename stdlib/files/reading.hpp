#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/support/budget.hpp"

namespace weft::formats {

/// Counted from 1.
using Line = std::size_t;

/// Why a reading may be wrong, and how to settle it.
struct Doubt {
  /// A warning goes on with the likelier reading.
  enum class Weight : bool { warning, refusal };

  Line line;
  std::string message;
  std::string hint = {};
  Weight weight = Weight::refusal;
};

struct Warning {
  /// It starts with the file and the line.
  std::string text;
  std::string hint;
};

/// How far a reader has come, what it has spent, and what it doubts.
class Reading {
 public:
  /// Without a file, places are rows.
  Reading(std::string file, const Budget& budget) : file_(std::move(file)), budget_(budget) {}

  /// The place that the reader has reached. Errors and warnings from here on are reported at it.
  void at_line(Line line) {
    budget_.poll();
    line_ = line;
  }
  void at_file(std::string file) {
    file_ = std::move(file);
    line_ = 1;
  }
  [[nodiscard]] Line line() const { return line_; }
  [[nodiscard]] const std::string& file() const { return file_; }
  /// Else the rows are a script's, and no hint may name an option of `load`.
  [[nodiscard]] bool is_of_file() const { return !file_.empty(); }
  /// The message after the file and the line.
  [[nodiscard]] std::string placed(const std::string& message) const;

  /// Counts memory that is about to be taken. Throws once the sum is past the budget's limit.
  void spend(std::size_t bytes) {
    budget_.poll();
    bytes_ += bytes;
    budget_.require_memory(static_cast<double>(bytes_), "reading this file");
  }
  void poll() const { budget_.poll(); }
  [[nodiscard]] const Budget& budget() const { return budget_; }

  void warn(const std::string& message, std::string hint = {});
  /// For what many rows may have: it does nothing if a warning has this hint already.
  void warn_once(std::string_view message, std::string_view hint);
  /// Warns, or throws Error.
  void raise(const Doubt& doubt);
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }

  /// Does the work, and starts any Error from it with the place.
  void run(const std::function<void()>& work) const;

 private:
  std::string file_;
  const Budget& budget_;
  Line line_ = 1;
  std::size_t bytes_ = 0;
  std::vector<Warning> warnings_;
};

}  // namespace weft::formats
