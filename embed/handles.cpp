#include "embed/handles.hpp"

#include <fmt/core.h>

#include "runtime/eval/failure.hpp"
#include "runtime/support/resources.hpp"
#include "stdlib/topics/standard_library.hpp"

using weft::Error;
using weft::Value;

namespace {

/// Hints name the program's options, which a host does not have.
void name_limits_as_hosts_do(std::string& hint) {
  using Names = std::pair<std::string_view, std::string_view>;
  for (const auto& [option, limit] :
       {Names{"--timeout", "WEFT_TIMEOUT"}, Names{"--max-memory", "WEFT_MAX_MEMORY"}}) {
    const std::size_t at = hint.find(option);
    if (at != std::string::npos) hint.replace(at, option.size(), limit);
  }
}

}  // namespace

const char* weft::given(const char* text, const char* what) {
  if (text == nullptr) throw Error(fmt::format("{} is NULL", what));
  return text;
}

weft_engine::weft_engine()
    : interpreter(weft::standard_library()),
      watch(interpreter.host().budget, weft::Watch::Memory::gain,
            [this](const weft::Progress& now) {
              constexpr double seconds_between = 0.1;
              if (progress == nullptr || now.seconds < progress_shown_at + seconds_between) return;
              progress_shown_at = now.seconds;
              progress(progress_data, now.seconds, now.activity, now.share);
            }) {
  interpreter.host().budget.max_memory = weft::default_max_memory(weft::available_resources());
}

weft_value* weft_engine::run(const std::function<Value()>& work) noexcept {
  // A call from a callback shares the limits of the call that led to it.
  const bool is_outermost = !std::exchange(is_running, true);
  weft_value* result = nullptr;
  try {
    std::optional<weft::Watch::Shift> shift;
    if (is_outermost) {
      progress_shown_at = 0;
      shift.emplace(watch);
    }
    result = wrap(work());
  } catch (...) {
    record_failure(interpreter.host().budget.interrupted());
  }
  is_running = !is_outermost;
  return result;
}

void weft_engine::record_failure(bool stopped) noexcept {
  try {
    diagnostic = weft::current_diagnostic();
    name_limits_as_hosts_do(diagnostic.hint);
    report = diagnostic.render();
    failure = {diagnostic.message.c_str(),
               diagnostic.hint.c_str(),
               report.c_str(),
               "",
               0,
               0,
               0,
               0,
               stopped};
    if (const weft::Place& place = diagnostic.place; place.source) {
      failure->source = place.source->name.c_str();
      failure->line = place.line();
      failure->column = place.column();
      failure->begin = place.span.begin;
      failure->end = place.span.end;
    }
  } catch (...) {
    failure = {"there is not enough memory",
               "",
               "error: there is not enough memory\n",
               "",
               0,
               0,
               0,
               0,
               stopped};
  }
}

void weft_engine::require_idle(const char* function) const {
  if (is_running) throw Error(fmt::format("{} cannot be used inside a callback", function));
}

weft_value* weft_engine::wrap(Value value) const {
  return new weft_value{std::move(value), identity};
}

const Value& weft_engine::unwrap(const weft_value* handle) const {
  if (handle == nullptr) throw Error("a value is NULL");
  if (handle->home != identity) throw Error("a value belongs to another engine");
  return handle->value;
}

std::vector<Value> weft_engine::unwrap(std::size_t count, const weft_value* const* handles) const {
  if (count > 0 && handles == nullptr) throw Error("an array of values is NULL");
  std::vector<Value> values;
  values.reserve(count);
  for (const weft_value* handle : std::span(handles, count)) values.push_back(unwrap(handle));
  return values;
}
