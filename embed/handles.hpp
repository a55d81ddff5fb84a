#pragma once

#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "embed/include/weft/weft.h"
#include "runtime/eval/interpreter.hpp"
#include "runtime/support/watch.hpp"

// NOLINTBEGIN(readability-identifier-naming): the C API names these.

struct weft_value {
  weft::Value value;
  /// The `identity` of its engine, whose code any function in the value points to.
  std::shared_ptr<const void> home;
};

/// What stands behind the C API. Its methods throw; the API calls them inside `guard`.
struct weft_engine {
  weft_engine();

  /// Gives the result of the work, or else records why it failed and gives NULL or false.
  template <class Work>
  std::invoke_result_t<Work> guard(const Work& work) noexcept {
    try {
      return work();
    } catch (...) {
      record_failure(false);
      return {};
    }
  }
  /// The same for work that may last, which it holds to the limits.
  weft_value* run(const std::function<weft::Value()>& work) noexcept;
  void record_failure(bool stopped) noexcept;

  /// Throws inside a callback.
  void require_idle(const char* function) const;

  [[nodiscard]] weft_value* wrap(weft::Value value) const;
  /// Throws for NULL, and for another engine's value.
  [[nodiscard]] const weft::Value& unwrap(const weft_value* handle) const;
  [[nodiscard]] std::vector<weft::Value> unwrap(std::size_t count,
                                                const weft_value* const* handles) const;

  weft::Interpreter interpreter;
  std::shared_ptr<const void> identity = std::make_shared<char>();
  bool is_running = false;

  /// `failure` points into the two that follow it.
  std::optional<weft_error> failure;
  weft::Diagnostic diagnostic;
  std::string report;

  weft_progress progress = nullptr;
  void* progress_data = nullptr;
  double progress_shown_at = 0;
  weft::Watch watch;
};

// NOLINTEND(readability-identifier-naming)

namespace weft {

/// Throws `Error` for NULL.
const char* given(const char* text, const char* what);

}  // namespace weft
