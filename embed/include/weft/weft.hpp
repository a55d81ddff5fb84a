// Weft's C++ API, for C++17 or later. docs/embedding.md is its manual. It is a thin layer on
// weft.h, whose comments hold here too, so a host and the library may use different compilers.
#pragma once

#include <functional>
#include <list>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "value.hpp"
#include "weft.h"

namespace weft {
inline namespace v1 {

/// An argument that is given by name, or a field of a record: `Named{"terminals", "all"}`.
template <class T>
struct Named {
  const char* name;
  T value;
};
template <class T>
Named(const char*, T) -> Named<T>;

/// Runs scripts. Wherever it takes a value, it takes what `make` does. Failures throw `Error`.
class Engine {
 public:
  Engine() {
    if (!engine_) throw std::bad_alloc();
  }
  // Functions of the host point to their engine, so it stays where it is.
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine() = default;

  [[nodiscard]] weft_engine* handle() const { return engine_.get(); }

  void set_limit(weft_limit limit, double amount) {
    check(weft_set_limit(handle(), limit, amount));
  }
  void allow_files(bool allowed = true) { check(weft_allow_files(handle(), allowed)); }
  /// Stops the call in progress. Safe from any thread.
  void interrupt() const noexcept { weft_interrupt(handle()); }

  /// An exception from `print` fails the script.
  void on_print(std::function<void(std::string_view)> print) {
    check(weft_on_print(handle(), print ? &Engine::relay_print : nullptr, this));
    print_ = std::move(print);
  }
  /// It is called on another thread. An exception from it interrupts the work.
  void on_progress(std::function<void(double seconds, const char* activity, double share)> show) {
    check(weft_on_progress(handle(), show ? &Engine::relay_progress : nullptr, this));
    progress_ = std::move(show);
  }

  Value evaluate(const std::string& code, const std::string& source = "<code>") {
    return take(weft_evaluate(handle(), whole(code), whole(source)));
  }
  Value evaluate_file(const std::string& path) {
    return take(weft_evaluate_file(handle(), whole(path)));
  }

  Value get(const std::string& name) { return take(weft_get(handle(), whole(name))); }
  template <class T>
  void set(const std::string& name, const T& value) {
    check(weft_set(handle(), whole(name), make(value).handle()));
  }

  /// Calls a function of a script or of the library: `call("arc", 0.9, Named{"length", 40})`.
  template <class... Arguments>
  Value call(const std::string& function, const Arguments&... arguments) {
    return call(get(function), arguments...);
  }
  template <class... Arguments>
  Value call(const Value& function, const Arguments&... arguments) {
    const std::vector<Value> values = {make(value_of(arguments))...};
    const std::vector<const char*> names = {name_of(arguments)...};
    return take(weft_call(handle(), function.handle(), values.size(), handles(values).data(),
                          names.data()));
  }

  /// Lets scripts call a lambda or a function. It takes types that `Value::as` gives, and returns
  /// nothing or what `make` takes. An exception from it is an error at the script's call.
  template <class Function>
  void define(const std::string& name, const std::vector<const char*>& parameters,
              Function function) {
    define_typed(name, parameters, std::function(std::move(function)));
  }

  /// From a `Value`, `nullptr` for none, a `bool`, a number, a string, or a container of those.
  template <class T>
  Value make(const T& value) {
    if constexpr (std::is_same_v<T, Value>) {
      return value;
    } else if constexpr (std::is_null_pointer_v<T>) {
      return take(weft_none(handle()));
    } else if constexpr (std::is_same_v<T, bool>) {
      return take(weft_boolean(handle(), value));
    } else if constexpr (std::is_integral_v<T>) {
      const auto integer = static_cast<std::int64_t>(value);
      if (std::is_unsigned_v<T> && integer < 0) return call("number", std::to_string(value));
      return take(weft_integer(handle(), integer));
    } else if constexpr (std::is_floating_point_v<T>) {
      return take(weft_real(handle(), static_cast<double>(value)));
    } else if constexpr (std::is_convertible_v<const T&, std::string_view>) {
      const std::string_view text = value;
      return take(weft_string(handle(), text.data(), text.size()));
    } else {
      std::vector<Value> items;
      items.reserve(std::size(value));
      for (const auto& item : value) items.push_back(make(item));
      return take(weft_list(handle(), items.size(), handles(items).data()));
    }
  }
  /// A list whose items may differ in type.
  template <class... Items>
  Value list(const Items&... items) {
    return make(std::vector<Value>{make(items)...});
  }
  template <class... Fields>
  Value record(const Named<Fields>&... fields) {
    const std::vector<Value> values = {make(fields.value)...};
    const std::vector<const char*> names = {fields.name...};
    return take(weft_record(handle(), values.size(), handles(values).data(), names.data()));
  }

  std::string json(const Value& value) {
    return take(weft_json(handle(), value.handle())).as<std::string>();
  }

 private:
  using HostFunction = std::function<Value(const weft_value* const*)>;

  void check(bool succeeded) const {
    if (!succeeded) throw Error(*weft_last_error(handle()));
  }
  Value take(weft_value* value) const {
    check(value != nullptr);
    return Value(value);
  }
  static const char* whole(const std::string& text) {
    if (text.find('\0') != std::string::npos) throw Error("the text holds the character 0");
    return text.c_str();
  }
  static std::vector<const weft_value*> handles(const std::vector<Value>& values) {
    std::vector<const weft_value*> result;
    result.reserve(values.size());
    for (const Value& value : values) result.push_back(value.handle());
    return result;
  }

  // clang-format off
  template <class T> static const T& value_of(const T& argument) { return argument; }
  template <class T> static const T& value_of(const Named<T>& argument) { return argument.value; }
  template <class T> static const char* name_of(const T& /*argument*/) { return nullptr; }
  template <class T> static const char* name_of(const Named<T>& argument) { return argument.name; }
  // clang-format on

  template <class Result, class... Inputs>
  void define_typed(const std::string& name, const std::vector<const char*>& parameters,
                    std::function<Result(Inputs...)> function) {
    if (parameters.size() != sizeof...(Inputs)) {
      throw Error(name + " needs a name for each of its parameters");
    }
    HostFunction& kept = functions_.emplace_back(
        [this, function, names = std::vector<std::string>(parameters.begin(), parameters.end())](
            const weft_value* const* arguments) {
          return invoke(function, names, arguments, std::index_sequence_for<Inputs...>());
        });
    check(weft_define(handle(), whole(name), parameters.size(), parameters.data(),
                      &Engine::relay_call, &kept));
  }

  template <class Result, class... Inputs, std::size_t... Index>
  Value invoke(const std::function<Result(Inputs...)>& function,
               [[maybe_unused]] const std::vector<std::string>& names,
               [[maybe_unused]] const weft_value* const* arguments,
               std::index_sequence<Index...> /*indices*/) {
    if constexpr (std::is_void_v<Result>) {
      function(argument<std::decay_t<Inputs>>(names[Index], arguments[Index])...);
      return make(nullptr);
    } else {
      return make(function(argument<std::decay_t<Inputs>>(names[Index], arguments[Index])...));
    }
  }

  /// A message that starts with "NAME must" is shown under that argument.
  template <class T>
  static T argument(const std::string& name, const weft_value* value) {
    try {
      return Value(weft_copy(value)).as<T>();
    } catch (const Error& error) {
      throw Error(name + " must suit the host's function, but " + error.what());
    }
  }

  static weft_value* relay_call(void* function, weft_engine* engine,
                                const weft_value* const* arguments) noexcept {
    try {
      return weft_copy((*static_cast<HostFunction*>(function))(arguments).handle());
    } catch (const std::exception& error) {
      return weft_fail(engine, error.what());
    } catch (...) {
      return nullptr;
    }
  }
  static bool relay_print(void* self, const char* text, std::size_t size) noexcept {
    try {
      static_cast<Engine*>(self)->print_({text, size});
      return true;
    } catch (...) {
      return false;
    }
  }
  static void relay_progress(void* self, double seconds, const char* activity,
                             double share) noexcept {
    try {
      static_cast<Engine*>(self)->progress_(seconds, activity, share);
    } catch (...) {
      static_cast<Engine*>(self)->interrupt();
    }
  }

  std::function<void(std::string_view)> print_;
  std::function<void(double, const char*, double)> progress_;
  std::list<HostFunction> functions_;
  std::unique_ptr<weft_engine, void (*)(weft_engine*)> engine_{weft_new(), weft_free};
};

}  // namespace v1
}  // namespace weft
