#include "runtime/eval/signature.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/diagnostic.hpp"
#include "lang/spelling.hpp"
#include "runtime/eval/print.hpp"

namespace weft {
namespace {

using Kind = Parameter::Kind;

std::string subject(const Signature& signature) {
  return signature.name.empty() ? "the function" : signature.name;
}

[[noreturn]] void fail(const Signature& signature, const CallSite& site, Span span,
                       std::string message, std::string hint = {}) {
  if (hint.empty()) {
    hint = (signature.name.empty() ? "its parameters are " : "it is called as ") +
           signature.to_string();
  }
  throw ScriptError({std::move(message), {site.place.source, span}, std::move(hint)});
}

std::size_t bind_by_name(const Signature& signature, const CallSite& site,
                         const CallSite::Argument& argument) {
  const auto& parameters = signature.parameters;
  const auto found = std::ranges::find(parameters, argument.name, &Parameter::name);
  if (found != parameters.end() && found->kind != Kind::rest) {
    return static_cast<std::size_t>(found - parameters.begin());
  }
  std::vector<std::string> names;
  for (const Parameter& parameter : parameters) {
    if (parameter.kind != Kind::rest) names.push_back(parameter.name);
  }
  fail(signature, site, argument.name_span,
       fmt::format("{} has no parameter '{}'", subject(signature), argument.name),
       suggest_spelling(argument.name, names));
}

[[noreturn]] void too_many(const Signature& signature, const CallSite& site, std::size_t most) {
  const auto given = std::ranges::count(site.arguments, "", &CallSite::Argument::name);
  fail(signature, site, site.arguments[most].span,
       fmt::format("{} takes {}{} argument{}{}, but is given {}", subject(signature),
                   most > 0 && !signature.parameters[most - 1].required ? "at most " : "", most,
                   most == 1 ? "" : "s",
                   most < signature.parameters.size() ? " without a name" : "", given));
}

}  // namespace

std::vector<std::size_t> Signature::bind(const CallSite& site) const {
  std::vector<std::size_t> places;
  places.reserve(site.arguments.size());
  std::size_t next = 0;
  for (const CallSite::Argument& argument : site.arguments) {
    if (argument.name.empty()) {
      if (next == parameters.size() || parameters[next].kind == Kind::named) {
        too_many(*this, site, next);
      }
      places.push_back(next);
      if (parameters[next].kind != Kind::rest) ++next;
      continue;
    }
    const std::size_t place = bind_by_name(*this, site, argument);
    if (std::ranges::find(places, place) != places.end()) {
      fail(*this, site, argument.name_span,
           fmt::format("the argument '{}' is given twice", argument.name));
    }
    places.push_back(place);
  }
  for (std::size_t i = next; i < parameters.size(); ++i) {
    if (parameters[i].required && std::ranges::find(places, i) == places.end()) {
      fail(*this, site, site.place.span,
           fmt::format("{} needs the argument '{}'", subject(*this), parameters[i].name));
    }
  }
  return places;
}

std::string Signature::to_string() const {
  std::string list;
  for (const Parameter& parameter : parameters) {
    const bool has_value = parameter.fallback.type() != Value::Type::none;
    list += (list.empty() ? "" : ", ") + parameter.name;
    if (parameter.kind == Kind::rest) {
      list += "...";
    } else if (has_value) {
      list += (parameter.kind == Kind::named ? ": " : " = ") + describe(parameter.fallback);
    } else if (!parameter.required) {
      list += parameter.kind == Kind::named ? ":" : "?";
    }
  }
  return fmt::format("{}({})", name, list);
}

}  // namespace weft
