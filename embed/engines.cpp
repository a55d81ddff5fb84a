// The functions of weft.h that set an engine up and run it.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "embed/handles.hpp"
#include "lang/parser.hpp"
#include "runtime/eval/loader.hpp"
#include "runtime/eval/print.hpp"

using namespace weft;  // C functions stand outside it.

namespace {

/// Changes a setting, which only an idle engine allows.
template <class Change>
bool set_up(weft_engine* engine, const char* function, const Change& change) {
  return engine->guard([&] {
    engine->require_idle(function);
    change(engine->interpreter.host());
    return true;
  });
}

std::size_t count_within(double amount, double most, const char* limit) {
  if (!(amount >= 1 && amount <= most)) {
    throw Error(fmt::format("{} must be from 1 to {}, but it is {}", limit, most, amount));
  }
  return static_cast<std::size_t>(amount);
}

/// The text, if a script could write it as a name.
std::string as_name(const char* text) {
  std::string name = given(text, "a name");
  try {
    const ast::Tree tree = parse(std::make_shared<Source>(Source{"", "let " + name + " = 0"}));
    const auto* let = tree.get_if<ast::Let>(tree.statements().front());
    if (let != nullptr && let->name.text == name) return name;
  } catch (const ScriptError&) {
    // The message below says it better.
  }
  throw Error(fmt::format("'{}' cannot be a name in a script", name));
}

Value call_host(weft_engine* engine, weft_function function, void* data, const Call& call,
                std::size_t count) {
  std::vector<weft_value> arguments;
  std::vector<const weft_value*> handles;
  arguments.reserve(count);
  handles.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    arguments.push_back({call.argument(i).value(), engine->identity});
    handles.push_back(&arguments.back());
  }
  engine->failure.reset();
  weft_value* result = function(data, engine, handles.data());
  if (result == nullptr) {
    call.budget().poll();
    throw engine->failure ? Error(engine->failure->message, engine->failure->hint)
                          : Error("the host's function failed");
  }
  const bool is_borrowed = std::ranges::count(handles, result) > 0;
  const std::unique_ptr<weft_value> owner(is_borrowed ? nullptr : result);
  return engine->unwrap(result);
}

}  // namespace

const char* weft_version() { return WEFT_VERSION; }

weft_engine* weft_new() {
  try {
    return new weft_engine;
  } catch (...) {
    return nullptr;
  }
}

void weft_free(weft_engine* engine) { delete engine; }

const weft_error* weft_last_error(const weft_engine* engine) {
  return engine->failure ? &*engine->failure : nullptr;
}

bool weft_set_limit(weft_engine* engine, weft_limit limit, double amount) {
  return set_up(engine, "weft_set_limit", [&](Host& host) {
    Budget& budget = host.budget;
    switch (limit) {
      case WEFT_TIMEOUT:
        if (!(amount >= 0)) throw Error(fmt::format("WEFT_TIMEOUT cannot be {}", amount));
        budget.timeout = amount;
        return;
      case WEFT_MAX_MEMORY:
        budget.max_memory = count_within(amount, 1e18, "WEFT_MAX_MEMORY");
        return;
      case WEFT_MAX_DEPTH: budget.max_depth = count_within(amount, 1e9, "WEFT_MAX_DEPTH"); return;
      case WEFT_THREADS:
        budget.threads = static_cast<unsigned>(count_within(amount, 1024, "WEFT_THREADS"));
        return;
    }
    throw Error("there is no such limit");
  });
}

bool weft_allow_files(weft_engine* engine, bool allowed) {
  return set_up(engine, "weft_allow_files",
                [&](Host& host) { host.files = allowed ? disk_files() : Host().files; });
}

bool weft_on_print(weft_engine* engine, weft_print print, void* data) {
  return set_up(engine, "weft_on_print", [&](Host& host) {
    host.print = [print, data](std::string_view text) {
      if (print != nullptr && !print(data, text.data(), text.size())) {
        throw Error("the host did not take the output");
      }
    };
  });
}

bool weft_on_progress(weft_engine* engine, weft_progress progress, void* data) {
  return set_up(engine, "weft_on_progress", [&](Host& /*host*/) {
    engine->progress = progress;
    engine->progress_data = data;
  });
}

void weft_interrupt(weft_engine* engine) { engine->interpreter.host().budget.interrupt(); }

weft_value* weft_evaluate(weft_engine* engine, const char* code, const char* source) {
  if (!set_up(engine, "weft_evaluate", [](Host& /*host*/) {})) return nullptr;
  return engine->run([&] {
    return engine->interpreter.evaluate(
        {source == nullptr ? "<code>" : source, given(code, "the code")});
  });
}

weft_value* weft_evaluate_file(weft_engine* engine, const char* path) {
  if (!set_up(engine, "weft_evaluate_file", [](Host& /*host*/) {})) return nullptr;
  return engine->run([&] {
    Host trusted;
    trusted.files = disk_files();
    Source source = read_script(trusted, given(path, "the path"));
    return engine->interpreter.evaluate(std::move(source), folder_of(path));
  });
}

weft_value* weft_get(weft_engine* engine, const char* name) {
  return engine->guard([&] {
    const Value* value = engine->interpreter.find(given(name, "a name"));
    if (value == nullptr) throw Error(fmt::format("'{}' is not defined", name));
    return engine->wrap(*value);
  });
}

bool weft_set(weft_engine* engine, const char* name, const weft_value* value) {
  return set_up(engine, "weft_set", [&](Host& /*host*/) {
    engine->interpreter.define(as_name(name), engine->unwrap(value));
  });
}

weft_value* weft_call(weft_engine* engine, const weft_value* function, size_t count,
                      const weft_value* const* arguments, const char* const* names) {
  return engine->run([&] {
    const Value callee = engine->unwrap(function);
    if (callee.if_function() == nullptr) {
      throw Error("only a function can be called, but this is " + describe(callee));
    }
    std::vector<std::string_view> last_names;
    for (const char* name : std::span(names, names == nullptr ? 0 : count)) {
      if (name != nullptr && *name != '\0') {
        last_names.emplace_back(name);
      } else if (!last_names.empty()) {
        throw Error("an argument without a name cannot follow one with a name");
      }
    }
    return engine->interpreter.call(*callee.if_function(), engine->unwrap(count, arguments),
                                    last_names);
  });
}

bool weft_define(weft_engine* engine, const char* name, size_t count, const char* const* parameters,
                 weft_function function, void* data) {
  return set_up(engine, "weft_define", [&](Host& /*host*/) {
    if (function == nullptr) throw Error("the function is NULL");
    Definition definition{as_name(name)};
    for (std::size_t i = 0; i < count; ++i) {
      const std::string parameter = as_name(parameters == nullptr ? nullptr : parameters[i]);
      if (std::ranges::count(definition.parameters, parameter, &Parameter::name) > 0) {
        throw Error(fmt::format("the parameter '{}' is named twice", parameter));
      }
      definition.parameters.emplace_back(parameter.c_str());
    }
    definition.body = [=](const Call& call) {
      return call_host(engine, function, data, call, count);
    };
    engine->interpreter.define(definition);
  });
}

weft_value* weft_fail(weft_engine* engine, const char* message) {
  return engine->guard([&]() -> weft_value* { throw Error(given(message, "the message")); });
}
