#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lang/source.hpp"
#include "runtime/eval/value.hpp"

namespace weft {

struct Parameter {
  enum class Kind : std::uint8_t {
    plain,  ///< Given by position or by name.
    named,  ///< Given by name alone.
    rest,   ///< A list of all further positional arguments.
  };

  /// A parameter that must be given: `"g"`.
  Parameter(const char* parameter_name) : name(parameter_name), required(true) {}
  /// One with a default: `{"step", 1}`.
  Parameter(std::string parameter_name, Value value, Kind parameter_kind = Kind::plain)
      : name(std::move(parameter_name)), fallback(std::move(value)), kind(parameter_kind) {}

  std::string name;
  Value fallback;
  Kind kind = Kind::plain;
  bool required = false;
};

/// A parameter that is `none` when it is left out.
inline Parameter optional(std::string name) { return {std::move(name), Value()}; }
/// A parameter that is given by name alone. These come last.
inline Parameter named(std::string name, Value fallback = {}) {
  return {std::move(name), std::move(fallback), Parameter::Kind::named};
}
inline Parameter rest(std::string name) {
  return {std::move(name), Value(), Parameter::Kind::rest};
}

/// A call as it is written.
struct CallSite {
  struct Argument {
    std::string_view name;  ///< Empty for a positional one. Those come first.
    Span name_span;
    Span span;
  };

  Place place;
  std::vector<Argument> arguments;
};

struct Signature {
  std::string name;
  std::vector<Parameter> parameters;

  /// The index of the parameter that each argument goes to. Throws a `ScriptError` for an argument
  /// that is unknown, repeated, extra or missing.
  [[nodiscard]] std::vector<std::size_t> bind(const CallSite& site) const;

  /// As in "sweep(g, ps, terminals:)".
  [[nodiscard]] std::string to_string() const;
};

}  // namespace weft
