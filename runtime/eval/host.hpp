#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "runtime/eval/files.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// All that a script can reach outside its engine. By default that is nothing.
struct Host {
  /// Takes what scripts print. It may throw `Error`.
  std::function<void(std::string_view)> print = [](std::string_view) {};
  /// Takes a doubt about a file that was read all the same, and the way to settle it.
  std::function<void(std::string_view, std::string_view)> warn = [](auto, auto) {};
  std::shared_ptr<const Files> files = std::make_shared<Files>();
  Budget budget;
};

}  // namespace weft
