#include "stdlib/files/reading.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/support/error.hpp"

namespace weft::formats {

std::string Reading::placed(const std::string& message) const {
  return file_.empty() ? fmt::format("row {}: {}", line_, message)
                       : fmt::format("{}:{}: {}", file_, line_, message);
}

void Reading::warn(const std::string& message, std::string hint) {
  warnings_.push_back({placed(message), std::move(hint)});
}

void Reading::warn_once(std::string_view message, std::string_view hint) {
  if (std::ranges::count(warnings_, hint, &Warning::hint) > 0) return;
  warn(std::string(message), std::string(hint));
}

void Reading::raise(const Doubt& doubt) {
  at_line(doubt.line);
  if (doubt.weight == Doubt::Weight::refusal) throw Error(doubt.message, doubt.hint);
  warn(doubt.message, doubt.hint);
}

void Reading::run(const std::function<void()>& work) const {
  try {
    work();
  } catch (const Stopped&) {
    throw;
  } catch (const OutOfReach& error) {
    throw OutOfReach(placed(error.what()), error.hint());
  } catch (const Error& error) {
    throw Error(placed(error.what()), error.hint());
  }
}

}  // namespace weft::formats
