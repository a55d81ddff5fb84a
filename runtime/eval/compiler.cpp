#include "runtime/eval/compiler.hpp"

#include <fmt/core.h>

#include "lang/diagnostic.hpp"
#include "runtime/eval/assembler.hpp"
#include "runtime/number/text.hpp"

namespace weft {
namespace {

using Label = Assembler::Label;

constexpr Op instruction_for(ast::Operator op) {
  return static_cast<Op>(static_cast<int>(op) - static_cast<int>(ast::Operator::equal) +
                         static_cast<int>(Op::equal));
}
static_assert(instruction_for(ast::Operator::power) == Op::power);

/// Compiles one function. An expression gives the operand that holds its value: a constant or a
/// local, for which it emits nothing, or else the slot that was the first free one.
class Compiler {
 public:
  Compiler(const ast::Tree& tree, const Resolution& names, const Unit& unit)
      : tree_(tree), names_(names), unit_(unit), code_(*unit.routine) {
    unit.routine->source = tree.source;
  }

  void function(const std::vector<ast::Parameter>& parameters, ast::Id body) {
    Slot slot = 0;
    for (const ast::Parameter& parameter : parameters) bind(parameter.name, slot++);
    for (const Symbol* symbol : unit_.captures) slots_[symbol] = slot++;
    unit_.routine->inputs = slot;
    code_.set_depth(slot);
    for (Slot i = 0; const ast::Parameter& parameter : parameters) {
      if (parameter.fallback) fill_in(i, *parameter.fallback);
      ++i;
    }
    leave_with(body);
  }

 private:
  Operand value(ast::Id id) {
    const ast::Node& node = tree_.nodes[id];
    return boost::variant2::visit([&](const auto& form) { return this->on(form, id); }, node.form);
  }
  /// Puts the value in the first free slot.
  Slot push(ast::Id id) {
    const Slot slot = code_.depth();
    return code_.place(value(id), slot);
  }
  [[nodiscard]] Span span(ast::Id id) const { return tree_.nodes[id].span; }
  void bind(const ast::Word& name, Slot slot) { slots_[names_.definitions.at(&name)] = slot; }

  void fill_in(Slot parameter, ast::Id fallback) {
    const Label given = code_.emit({Op::jump_if_given, parameter, 0, 0});
    const Slot slot = push(fallback);
    code_.emit({Op::move, parameter, slot, 0});
    code_.set_depth(slot);
    code_.aim(given, code_.here());
  }

  /// Returns a value from where it is made, with no jump or copy on the way.
  void leave_with(ast::Id id) {
    const Slot depth = code_.depth();
    const auto* block = tree_.get_if<ast::Block>(id);
    if (const auto* choice = tree_.get_if<ast::If>(id)) {
      for (const auto [condition, result] : choice->branches) {
        const Label skip = jump_unless(condition);
        leave_with(result);
        code_.aim(skip, code_.here());
      }
      leave_with(choice->otherwise);
    } else if (block != nullptr && !block->statements.empty()) {
      leave_with(all_but_last(*block));
    } else {
      const Operand result = value(id);
      code_.emit({Op::leave, code_.depth(), result, 0});
    }
    code_.set_depth(depth);
  }

  Label jump_unless(ast::Id condition) {
    const Slot depth = code_.depth();
    const Label jump = code_.emit({Op::jump_unless, 0, value(condition), 0}, span(condition));
    code_.set_depth(depth);
    return jump;
  }

  // Literals.

  Operand on(const ast::None& /*form*/, ast::Id /*id*/) { return code_.constant({}); }
  Operand on(const ast::Boolean& form, ast::Id /*id*/) { return code_.constant(form.value); }
  Operand on(const ast::Text& form, ast::Id /*id*/) { return code_.constant(form.value); }
  Operand on(const ast::Number& form, ast::Id id) {
    try {
      return code_.constant(parse_number(form.digits).value());
    } catch (const Error& error) {
      throw ScriptError({error.what(), tree_.place(span(id)), error.hint()});
    }
  }
  Operand on(const ast::Formatted& form, ast::Id id) {
    const Slot t = code_.depth();
    const Operand spec = code_.constant(std::string(form.format.text));
    return code_.produce({Op::format, t, value(form.value), spec}, span(id));
  }
  Operand on(const ast::Interpolation& form, ast::Id id) {
    return gather(Op::join, form.parts, id);
  }
  Operand on(const ast::List& form, ast::Id id) { return gather(Op::list, form.items, id); }
  Operand on(const ast::Record& form, ast::Id id) {
    std::vector<std::string> names;
    std::vector<ast::Id> values;
    for (const ast::Entry& field : form.fields) {
      names.emplace_back(field.name.text);
      values.push_back(field.value);
    }
    return gather(Op::record, values, id, code_.shape(field_names(std::move(names))));
  }
  Operand gather(Op op, const std::vector<ast::Id>& parts, ast::Id id, std::int32_t b = 0) {
    const Slot t = code_.depth();
    for (const ast::Id part : parts) push(part);
    return code_.produce({op, t, code_.depth() - t, b}, span(id));
  }

  // Names and functions.

  Operand on(const ast::Name& /*form*/, ast::Id id) {
    const Symbol& symbol = *names_.uses[id];
    if (symbol.global) {
      return code_.produce({Op::global, code_.depth(), symbol.global->global, 0}, span(id));
    }
    return symbol.function != nullptr ? closure(*symbol.function, span(id)) : slots_.at(&symbol);
  }
  Operand on(const ast::Function& form, ast::Id id) {
    const Unit& unit = *names_.functions.at(&form);
    Compiler(tree_, names_, unit).function(form.parameters, form.body);
    return form.name.text.empty() ? closure(unit, span(id)) : code_.constant({});
  }
  Operand closure(const Unit& unit, Span where) {
    if (unit.captures.empty()) return code_.constant(make_function(*unit.routine));
    const Slot t = code_.depth();
    push_captures(unit, where);
    return code_.produce({Op::closure, t, code_.depth() - t, code_.callee(unit.routine)}, where);
  }
  void push_captures(const Unit& unit, Span where) {
    for (const Symbol* symbol : unit.captures) {
      const auto found = slots_.find(symbol);
      if (found == slots_.end()) {
        throw ScriptError(
            {fmt::format("this needs '{}', whose 'let' has not run yet", symbol->name),
             tree_.place(where)});
      }
      code_.push(found->second);
    }
  }

  // Operators and calls.

  Operand on(const ast::Negate& form, ast::Id id) { return unary(Op::negate, form.operand, id); }
  Operand on(const ast::Not& form, ast::Id id) { return unary(Op::invert, form.operand, id); }
  Operand unary(Op op, ast::Id operand, ast::Id id) {
    const Slot t = code_.depth();
    return code_.produce({op, t, value(operand), 0}, span(id));
  }

  Operand on(const ast::Chain& form, ast::Id /*id*/) {
    const Slot t = code_.depth();
    const bool called = known_call(form);
    Operand so_far = called ? t : value(form.first);
    Span left = called ? form.steps[0].span : span(form.first);
    for (const ast::Step& step : std::span(form.steps).subspan(called ? 1 : 0)) {
      const Subject subject{t, so_far, left, step.span};
      so_far =
          boost::variant2::visit([&](const auto& s) { return this->apply(s, subject); }, step.form);
      left = step.span;
    }
    return so_far;
  }

  /// What a step applies to, and the slot for its result.
  struct Subject {
    Slot t;
    Operand operand;
    Span span;
    Span whole;
  };
  Operand apply(const ast::Index& step, const Subject& s) {
    return code_.produce({Op::index, s.t, s.operand, value(step.index)}, s.whole);
  }
  Operand apply(const ast::Field& step, const Subject& s) {
    const Operand name = code_.constant(std::string(step.name.text));
    return code_.produce({Op::field, s.t, s.operand, name}, step.name.span);
  }
  Operand apply(const ast::Call& step, const Subject& s) {
    code_.place(s.operand, s.t);
    for (const ast::Entry& argument : step.arguments) push(argument.value);
    return code_.produce({Op::call, s.t, code_.site(site_of(step, s.whole)), 0}, s.whole);
  }
  Operand apply(const ast::Binary& step, const Subject& s) {
    if (step.op != ast::Operator::logical_and && step.op != ast::Operator::logical_or) {
      return code_.produce({instruction_for(step.op), s.t, s.operand, value(step.right)}, s.whole);
    }
    const Op test = step.op == ast::Operator::logical_or ? Op::jump_if : Op::jump_unless;
    const Label decided = code_.emit({test, 0, code_.place(s.operand, s.t), 0}, s.span);
    code_.set_depth(s.t);
    code_.emit({test, 0, push(step.right), 0}, span(step.right));  // Only checks the type.
    code_.aim(decided, code_.here());
    return s.t;
  }

  [[nodiscard]] CallSite site_of(const ast::Call& call, Span whole) const {
    CallSite site{tree_.place(whole), {}};
    for (const ast::Entry& argument : call.arguments) {
      site.arguments.push_back({argument.name.text, argument.name.span, span(argument.value)});
    }
    return site;
  }

  /// If the chain starts by calling a known function, checks the arguments. If they also stand in
  /// the order of the parameters, compiles the call so that nothing is left to bind, and says so.
  bool known_call(const ast::Chain& chain) {
    const auto* call = get_if<ast::Call>(&chain.steps[0].form);
    const Symbol* symbol = names_.uses[chain.first];
    if (call == nullptr || symbol == nullptr) return false;
    const Routine* callee = symbol->global ? symbol->global->routine : nullptr;
    if (symbol->function != nullptr) callee = symbol->function->routine;
    if (callee == nullptr) return false;

    const Span whole = chain.steps[0].span;
    CallSite site = site_of(*call, whole);
    const std::vector<std::size_t> places = callee->signature.bind(site);
    if (!std::ranges::is_sorted(places)) return false;

    const Slot t = code_.depth();
    std::size_t next = 0;
    for (std::size_t i = 0; const Parameter& parameter : callee->signature.parameters) {
      const Slot slot = code_.depth();
      while (next < places.size() && places[next] == i) push(call->arguments[next++].value);
      if (parameter.kind == Parameter::Kind::rest) {
        code_.produce({Op::list, slot, code_.depth() - slot, 0}, whole);
      } else if (code_.depth() == slot) {
        code_.push(code_.constant(parameter.fallback));
      }
      ++i;
    }
    if (symbol->function != nullptr) push_captures(*symbol->function, whole);
    code_.produce({Op::call_known, t, code_.site(std::move(site)), code_.callee(callee)}, whole);
    return true;
  }

  // Control and statements.

  Operand on(const ast::If& form, ast::Id /*id*/) {
    std::vector<Label> exits;
    for (const auto [condition, result] : form.branches) {
      const Label skip = jump_unless(condition);
      code_.set_depth(push(result));
      exits.push_back(code_.emit({Op::jump, 0, 0, 0}));
      code_.aim(skip, code_.here());
    }
    const Slot t = push(form.otherwise);
    for (const Label exit : exits) code_.aim(exit, code_.here());
    return t;
  }

  Operand on(const ast::Loop& form, ast::Id id) {
    const Operand result = form.collects ? gather(Op::list, {}, id) : code_.constant({});
    // For each clause, the jump that leaves it, and the slot of its variable.
    std::vector<std::pair<Label, std::optional<Slot>>> open;
    for (const ast::Clause& clause : form.clauses) {
      if (!clause.variable) {
        open.emplace_back(jump_unless(clause.subject), std::nullopt);
        continue;
      }
      push(clause.subject);
      code_.push(code_.constant(0));
      const Slot item = code_.produce({Op::iterate, code_.depth(), 0, 0}, span(clause.subject));
      open.emplace_back(code_.here() - 1, item);
      bind(*clause.variable, item);
    }
    if (form.collects) {
      const Slot item = push(form.body);
      code_.emit({Op::append, item, result, 0}, span(id));
      code_.set_depth(item);
    } else {
      discard(form.body);
    }
    for (; !open.empty(); open.pop_back()) {
      const auto [exit, item] = open.back();
      if (item) code_.aim(code_.emit({Op::jump, 0, 0, 0}), exit);
      code_.aim(exit, code_.here());
      if (item) code_.drop_to(*item - 2);
    }
    return result;
  }

  Operand on(const ast::Block& form, ast::Id /*id*/) {
    if (form.statements.empty()) return code_.constant({});
    const Slot t = code_.depth();
    const Slot result = push(all_but_last(form));
    return result == t ? t : code_.produce({Op::slide, t, result, 0});
  }
  /// Compiles all statements of a block but the last, and gives that.
  ast::Id all_but_last(const ast::Block& block) {
    for (const ast::Id id : std::span(block.statements).first(block.statements.size() - 1)) {
      if (const auto* let = tree_.get_if<ast::Let>(id)) {
        define(*let);
      } else {
        discard(id);
      }
    }
    return block.statements.back();
  }
  void discard(ast::Id id) {
    const Slot depth = code_.depth();
    value(id);
    code_.drop_to(depth);
  }
  void define(const ast::Let& let) {
    const Slot slot = push(let.value);
    const Symbol& symbol = *names_.definitions.at(&let.name);
    if (!symbol.global) return bind(let.name, slot);
    code_.emit({Op::define, slot, symbol.global->global, 0});
    code_.set_depth(slot);
  }
  /// The last statement of a block.
  Operand on(const ast::Let& form, ast::Id /*id*/) {
    const Slot depth = code_.depth();
    define(form);
    code_.drop_to(depth);
    return code_.constant({});
  }
  /// The engine has run the imports before.
  Operand on(const ast::Import& /*form*/, ast::Id /*id*/) { return code_.constant({}); }

  const ast::Tree& tree_;
  const Resolution& names_;
  const Unit& unit_;
  Assembler code_;
  std::unordered_map<const Symbol*, Slot> slots_;
};

}  // namespace

const Routine& compile(const ast::Tree& tree, const Resolution& names) {
  const Unit& script = names.units.front();
  Compiler(tree, names, script).function({}, ast::Tree::root);
  return *script.routine;
}

}  // namespace weft
