#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/eval/signature.hpp"
#include "runtime/eval/value.hpp"
#include "runtime/support/error.hpp"

namespace weft {

/// An error that is shown under one argument of the call. So is any other `Error` whose message
/// starts with a parameter's name and " must".
class ArgumentError : public Error {
 public:
  ArgumentError(const std::string& message, std::string hint, std::string parameter_name,
                std::size_t item_index)
      : Error(message, std::move(hint)), parameter(std::move(parameter_name)), item(item_index) {}

  std::string parameter;
  /// Which of the arguments that a rest parameter collects.
  std::size_t item;
};

/// A view of what a library function was given, or of a part of it. Each accessor checks the type,
/// and fails with an error that names and underlines the argument.
class Argument {
 public:
  Argument(const Value& value, const Parameter& parameter)
      : value_(&value), parameter_(&parameter) {}

  [[nodiscard]] const Value& value() const { return *value_; }
  /// False for `none`, which an optional parameter holds when it is left out.
  [[nodiscard]] bool given() const { return !value_->is_none(); }

  [[nodiscard]] bool boolean() const { return *checked(value_->if_boolean(), "true or false"); }
  [[nodiscard]] Number number() const {
    if (!value_->is_number()) refuse("a number");
    return value_->number();
  }
  [[nodiscard]] std::int64_t integer(std::int64_t least = INT64_MIN,
                                     std::int64_t most = INT64_MAX) const;
  [[nodiscard]] const std::string& string() const {
    return *checked(value_->if_string(), "a string");
  }
  /// Which of these strings it is.
  [[nodiscard]] std::size_t choice(const std::vector<std::string>& options) const;
  [[nodiscard]] const std::vector<Value>& list() const {
    return *checked(value_->if_list(), "a list");
  }
  [[nodiscard]] const Record& record() const { return *checked(value_->if_record(), "a record"); }
  [[nodiscard]] const Function& function() const {
    return *checked(value_->if_function(), "a function");
  }
  [[nodiscard]] Network network(std::string_view expected = "a network") const;

  /// The length of a list.
  [[nodiscard]] std::size_t size() const { return list().size(); }
  /// An item of a list, below `size()`. Errors call it "xs[2]".
  [[nodiscard]] Argument operator[](std::size_t index) const;
  /// What this function returned, which must outlive the view. Errors call it "the result of f".
  [[nodiscard]] Argument result(const Value& returned) const;

  /// What errors call it.
  [[nodiscard]] std::string name() const;
  /// Fails with "NAME must be `expected`, but it is VALUE".
  [[noreturn]] void refuse(std::string_view expected, std::string hint = {}) const;
  [[noreturn]] void fail(const std::string& message, std::string hint = {}) const;

  /// Does some work with this argument, and shows any `Error` from it under the argument.
  template <class Work>
  decltype(auto) blame(const Work& work) const {
    try {
      return work();
    } catch (const ArgumentError&) {
      throw;
    } catch (const Stopped&) {
      throw;
    } catch (const Error& error) {
      fail(error.what(), error.hint());
    }
  }

 private:
  template <class T>
  const T* checked(const T* found, std::string_view expected) const {
    if (found == nullptr) refuse(expected);
    return found;
  }

  const Value* value_;
  const Parameter* parameter_;
  std::array<std::uint32_t, 3> path_{};
  std::uint8_t depth_ = 0;
  bool is_result_ = false;
};

}  // namespace weft
