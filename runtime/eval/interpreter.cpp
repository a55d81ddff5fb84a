#include "runtime/eval/interpreter.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "lang/parser.hpp"
#include "runtime/eval/compiler.hpp"
#include "runtime/eval/loader.hpp"
#include "runtime/eval/machine.hpp"

namespace weft {

struct Interpreter::State {
  Value run(const Routine& script) { return machine.call(Function(script, {}), {}); }

  Value make_native(const Definition& definition) {
    Routine& routine = program.routines.emplace_back();
    routine.signature = {definition.name, definition.parameters};
    routine.native = definition.body;
    routine.in_library = true;
    routine.slots = static_cast<Slot>(definition.parameters.size() + 1);
    return make_function(routine);
  }

  void add_prelude(Source source) {
    const ast::Tree tree = parse(std::make_shared<Source>(std::move(source)));
    const Resolution names = resolve(tree, std::array<const Names*, 1>{&library}, program);
    for (const Unit& unit : names.units) unit.routine->in_library = true;
    run(compile(tree, names));
    for (const auto& [name, binding] : names.exports) library.insert_or_assign(name, binding);
  }

  /// Frees the value that the name had, unless a function still reads it.
  void bind(const std::string& name, Binding binding) {
    Binding& known = defined.try_emplace(name, binding).first->second;
    if (known.global != binding.global && !read_by_functions.contains(known.global)) {
      program.globals[static_cast<std::size_t>(known.global)] = Value(Value::Absent{});
    }
    known = binding;
  }

  /// Of the routines from `first` on, the scripts have run and are freed; the functions stay.
  void retire(std::size_t first, const std::vector<const Routine*>& scripts) {
    for (std::size_t i = first; i < program.routines.size(); ++i) {
      Routine& routine = program.routines[i];
      if (std::ranges::count(scripts, &routine) > 0) routine = Routine();
      for (const Instruction& instruction : routine.code) {
        if (instruction.op == Op::global) read_by_functions.insert(instruction.a);
      }
    }
  }

  Host host;
  Program program;
  Machine machine{program, host};
  Names library;
  Names defined;
  std::set<std::int32_t> read_by_functions;
  /// How much of the program is the library's.
  std::size_t library_routines = 0;
  std::size_t library_globals = 0;
};

Interpreter::Interpreter(const Library& library, const std::vector<std::string>& arguments)
    : state_(std::make_unique<State>()) {
  for (const Library::Topic& topic : library.topics()) {
    for (const Definition& function : topic.functions) {
      state_->library.insert_or_assign(function.name,
                                       state_->program.add_global(state_->make_native(function)));
    }
  }
  for (const Library::Topic& topic : library.topics()) {
    for (const std::string& script : topic.scripts) state_->add_prelude({topic.title, script});
  }
  std::erase_if(state_->library, [](const auto& entry) { return Library::is_hidden(entry.first); });
  state_->library.insert_or_assign(
      "args", state_->program.add_global(std::vector<Value>(arguments.begin(), arguments.end())));
  state_->library_routines = state_->program.routines.size();
  state_->library_globals = state_->program.globals.size();
}

Interpreter::~Interpreter() = default;

Host& Interpreter::host() { return state_->host; }

Value Interpreter::evaluate(Source source, const std::string& folder) {
  std::vector<Value>& globals = state_->program.globals;
  const std::size_t kept = globals.size();
  const std::size_t routines = state_->program.routines.size();
  try {
    Loader loader(state_->program, state_->host, state_->library);
    const Module module = loader.load(std::move(source), folder, state_->defined);
    Value result;
    for (const Routine* script : loader.schedule()) result = state_->run(*script);
    state_->retire(routines, loader.schedule());
    for (const auto& [name, binding] : module.imports) state_->bind(name, binding);
    for (const auto& [name, binding] : module.exports) state_->bind(name, binding);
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

const Value* Interpreter::find(std::string_view name) const {
  for (const Names* names : {&state_->defined, &state_->library}) {
    if (const auto found = names->find(name); found != names->end()) {
      return &state_->program.globals[static_cast<std::size_t>(found->second.global)];
    }
  }
  return nullptr;
}

std::vector<std::string> Interpreter::defined_names() const {
  std::vector<std::string> names;
  for (const auto& entry : state_->defined) names.push_back(entry.first);
  return names;
}

void Interpreter::define(const std::string& name, Value value) {
  state_->bind(name, state_->program.add_global(std::move(value)));
}

void Interpreter::define(const Definition& function) {
  Definition foreign = function;
  // What the host's function does, or depends on, is not known.
  foreign.body = [body = function.body](const Call& call) {
    call.note_effect();
    return body(call);
  };
  define(function.name, state_->make_native(foreign));
}

void Interpreter::reset() {
  state_->defined.clear();
  state_->read_by_functions.clear();
  state_->program.globals.resize(state_->library_globals);
  state_->program.routines.resize(state_->library_routines);
}

Value Interpreter::call(const Function& function, std::span<const Value> arguments,
                        std::span<const std::string_view> names) {
  return state_->machine.call(function, arguments, names);
}

}  // namespace weft
