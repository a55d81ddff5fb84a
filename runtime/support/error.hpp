#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace weft {

/// A fault in what the user gave or asked, in the user's words.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message, std::string hint = {})
      : std::runtime_error(message), hint_(std::move(hint)) {}

  /// What to do instead; may be empty.
  [[nodiscard]] const std::string& hint() const { return hint_; }

 private:
  std::string hint_;
};

/// The question is sound, but the work is out of reach. Another method may still answer it.
class OutOfReach : public Error {
 public:
  using Error::Error;
};

/// The work was stopped from outside: by an interrupt, or because its time ran out.
class Stopped : public Error {
 public:
  using Error::Error;
};

}  // namespace weft
