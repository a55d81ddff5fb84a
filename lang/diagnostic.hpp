#pragma once

#include <cstddef>
#include <exception>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lang/source.hpp"

namespace weft {

/// The calls that led to an error, innermost first. However many are added, it stays short: a run
/// of equal calls is one entry, and the middle of a long trace is only counted.
class Trace {
 public:
  struct Entry {
    std::string function;  ///< Empty for an import.
    Place place;
    std::size_t times = 1;
    std::size_t omitted_before = 0;  ///< Calls left out between this entry and the one before.
  };

  /// Adds the next call outwards.
  void add(std::string_view function, const Place& place);

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

/// What is wrong with a script, as data.
struct Diagnostic {
  std::string message;
  Place place = {};
  std::string hint = {};
  Trace trace = {};
  /// The text ended too early, so that more of it could mend the error.
  bool unfinished = false;

  /// The message with its excerpt, hint and calls, in lines that each end in a line end.
  [[nodiscard]] std::string render() const;
};

/// A diagnostic as an exception.
class ScriptError : public std::exception {
 public:
  explicit ScriptError(Diagnostic diagnostic) : diagnostic_(std::move(diagnostic)) {}

  [[nodiscard]] const char* what() const noexcept override { return diagnostic_.message.c_str(); }
  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }
  Diagnostic& diagnostic() { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

}  // namespace weft
