// The values and errors of Weft's C++ API. Include <weft/weft.hpp>.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "weft.h"

namespace weft {
inline namespace v1 {

/// What every failure throws. `what()` is the message; `weft_error` explains the rest.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message)
      : std::runtime_error(message), report("error: " + message + '\n') {}
  explicit Error(const weft_error& error)
      : std::runtime_error(error.message),
        hint(error.hint),
        report(error.report),
        source(error.source),
        line(error.line),
        column(error.column),
        begin(error.begin),
        end(error.end),
        stopped(error.stopped) {}

  std::string hint;
  std::string report;
  std::string source;
  std::size_t line = 0;
  std::size_t column = 0;
  std::size_t begin = 0;
  std::size_t end = 0;
  bool stopped = false;
};

/// A value of the language. It never changes, a copy is cheap, and it may outlive its engine.
class Value {
 public:
  /// Takes over a handle of the C API.
  explicit Value(weft_value* handle) : handle_(handle, weft_release) {
    if (handle == nullptr) throw std::bad_alloc();
  }
  [[nodiscard]] const weft_value* handle() const { return handle_.get(); }

  [[nodiscard]] weft_type type() const { return weft_type_of(handle()); }

  /// As `bool`, an integer type, `double`, `std::string`, `Value`, or a `std::vector` of those.
  /// Throws `Error` unless it is one, and fits.
  template <class T>
  [[nodiscard]] T as() const {
    if constexpr (std::is_same_v<T, Value>) {
      return *this;
    } else if constexpr (std::is_same_v<T, bool>) {
      return read(weft_to_boolean, "true or false");
    } else if constexpr (std::is_integral_v<T>) {
      const std::int64_t integer = read(weft_to_integer, "an integer of at most 64 bits");
      const auto narrowed = static_cast<T>(integer);
      require(
          static_cast<std::int64_t>(narrowed) == integer && (std::is_signed_v<T> || integer >= 0),
          "an integer that fits its C++ type");
      return narrowed;
    } else if constexpr (std::is_same_v<T, double>) {
      return read(weft_to_real, "a number within a double's range");
    } else if constexpr (std::is_same_v<T, std::string>) {
      std::size_t bytes = 0;
      const char* text = weft_to_string(handle(), &bytes);
      require(text != nullptr, "a string");
      return T(text, bytes);
    } else {
      require(type() == WEFT_LIST, "a list");
      T items;
      for (std::size_t i = 0; i < size(); ++i) {
        items.push_back((*this)[i].template as<typename T::value_type>());
      }
      return items;
    }
  }

  /// How many items a list has, or fields a record.
  [[nodiscard]] std::size_t size() const { return weft_size(handle()); }
  [[nodiscard]] Value operator[](std::size_t index) const {
    if (index >= size()) throw Error("the value has no item " + std::to_string(index));
    return Value(weft_item(handle(), index));
  }
  [[nodiscard]] Value operator[](std::string_view field) const {
    for (std::size_t i = 0; const char* name = weft_field_name(handle(), i); ++i) {
      if (name == field) return (*this)[i];
    }
    throw Error("the value has no field '" + std::string(field) + "'");
  }

 private:
  static void require(bool holds, const char* expected) {
    if (!holds) throw Error(std::string("the value is not ") + expected);
  }
  template <class T>
  T read(bool (*reader)(const weft_value*, T*), const char* expected) const {
    T result{};
    require(reader(handle(), &result), expected);
    return result;
  }

  std::shared_ptr<weft_value> handle_;
};

}  // namespace v1
}  // namespace weft
