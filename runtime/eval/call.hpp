#pragma once

#include <boost/callable_traits/args.hpp>
#include <boost/mp11/algorithm.hpp>
#include <functional>
#include <initializer_list>
#include <optional>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>

#include "runtime/eval/argument.hpp"
#include "runtime/eval/host.hpp"

namespace weft {

class Machine;

/// A call of a library function in progress: its way to the host, and back into the script.
class Call {
 public:
  Call(Machine& machine, const Host& host, const Signature& signature, const Value* arguments)
      : machine_(machine), host_(host), signature_(signature), arguments_(arguments) {}

  [[nodiscard]] Argument argument(std::size_t index) const {
    return {arguments_[index], signature_.parameters[index]};
  }
  /// By its parameter's name; nothing if the function has no such parameter.
  [[nodiscard]] std::optional<Argument> find(std::string_view name) const {
    for (std::size_t i = 0; i < signature_.parameters.size(); ++i) {
      if (signature_.parameters[i].name == name) return argument(i);
    }
    return std::nullopt;
  }
  [[nodiscard]] Argument operator[](std::string_view name) const { return find(name).value(); }
  [[nodiscard]] const Host& host() const {
    note_effect();
    return host_;
  }
  /// Says that this call does more than to compute its result, so that it is never skipped.
  void note_effect() const;
  [[nodiscard]] const Budget& budget() const { return host_.budget; }

  /// Calls a function that a script passed. Such calls nest up to `Machine::max_reentries` deep.
  [[nodiscard]] Value invoke(const Function& function,
                             std::initializer_list<Value> arguments) const;

 private:
  Machine& machine_;
  const Host& host_;
  const Signature& signature_;
  const Value* arguments_;
};

/// The body of a library function. It is made from a lambda that takes one `Argument` for each
/// parameter, after a `const Call&` if it needs one, and gives anything that converts to a `Value`.
/// It may also take the `Call` alone, and read its arguments by name.
class Body {
 public:
  Body() = default;
  template <class Lambda, class Inputs = boost::callable_traits::args_t<Lambda>>
  Body(Lambda lambda) : arity_(arity_of<Inputs>) {
    run_ = [lambda = std::move(lambda)](const Call& call) {
      return apply(lambda, call, std::make_index_sequence<arity_of<Inputs>>());
    };
  }

  Value operator()(const Call& call) const { return run_(call); }
  explicit operator bool() const { return static_cast<bool>(run_); }
  [[nodiscard]] std::size_t arity() const { return arity_; }

 private:
  template <class Inputs>
  static constexpr std::size_t arity_of =
      std::tuple_size_v<Inputs> - boost::mp11::mp_count<Inputs, const Call&>::value;

  template <class Lambda, std::size_t... Index>
  static Value apply(const Lambda& lambda, const Call& call,
                     std::index_sequence<Index...> /*indices*/) {
    if constexpr (std::is_invocable_v<Lambda, decltype(call.argument(Index))...>) {
      return lambda(call.argument(Index)...);
    } else {
      return lambda(call, call.argument(Index)...);
    }
  }

  std::function<Value(const Call&)> run_;
  std::size_t arity_ = 0;
};

}  // namespace weft
