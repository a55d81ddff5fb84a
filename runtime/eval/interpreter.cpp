#include "runtime/eval/interpreter.hpp"

#include <array>

#include "lang/parser.hpp"
#include "runtime/eval/compiler.hpp"
#include "runtime/eval/loader.hpp"
#include "runtime/eval/machine.hpp"

namespace weft {
namespace {

void overlay(Names& names, const Names& newer) {
  for (const auto& [name, binding] : newer) names.insert_or_assign(name, binding);
}

}  // namespace

struct Interpreter::State {
  Value run(const Routine& script) { return machine.call(Function(script, {}), {}); }

  void add_native(const Definition& definition) {
    Routine& routine = program.routines.emplace_back();
    routine.signature = {definition.name, definition.parameters};
    routine.native = definition.body;
    routine.in_library = true;
    routine.slots = static_cast<Slot>(definition.parameters.size() + 1);
    library.insert_or_assign(definition.name, program.add_global(make_function(routine)));
  }

  void add_prelude(Source source) {
    const ast::Tree tree = parse(std::make_shared<Source>(std::move(source)));
    const Resolution names = resolve(tree, std::array<const Names*, 1>{&library}, program);
    for (const Unit& unit : names.units) unit.routine->in_library = true;
    run(compile(tree, names));
    overlay(library, names.exports);
  }

  Host host;
  Program program;
  Machine machine{program, host};
  Names library;
  Names defined;
};

Interpreter::Interpreter(const Library& library, const std::vector<std::string>& arguments)
    : state_(std::make_unique<State>()) {
  for (const Library::Topic& topic : library.topics()) {
    for (const Definition& definition : topic.functions) state_->add_native(definition);
  }
  for (const Library::Topic& topic : library.topics()) {
    for (const std::string& script : topic.scripts) state_->add_prelude({topic.title, script});
  }
  std::erase_if(state_->library, [](const auto& entry) { return Library::is_hidden(entry.first); });
  state_->library.insert_or_assign(
      "args", state_->program.add_global(std::vector<Value>(arguments.begin(), arguments.end())));
}

Interpreter::~Interpreter() = default;

Host& Interpreter::host() { return state_->host; }

Value Interpreter::evaluate(Source source, const std::string& folder) {
  std::vector<Value>& globals = state_->program.globals;
  const std::size_t kept = globals.size();
  try {
    Loader loader(state_->program, state_->host, state_->library);
    const Module module = loader.load(std::move(source), folder, state_->defined);
    Value result;
    for (const Routine* script : loader.schedule()) result = state_->run(*script);
    overlay(state_->defined, module.imports);
    overlay(state_->defined, module.exports);
    return result;
  } catch (...) {
    // No name leads to these any more.
    for (Value& global : std::span(globals).subspan(kept)) global = Value(Value::Absent{});
    throw;
  }
}

Value Interpreter::evaluate_file(const std::string& path) {
  try {
    return evaluate(read_script(state_->host, path), folder_of(path));
  } catch (const Error& error) {
    throw ScriptError({error.what(), {}, error.hint()});
  }
}

}  // namespace weft
