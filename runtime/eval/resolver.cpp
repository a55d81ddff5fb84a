#include "runtime/eval/resolver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "lang/diagnostic.hpp"
#include "lang/spelling.hpp"

namespace weft {
namespace {

class Resolver {
 public:
  Resolver(const ast::Tree& tree, std::span<const Names* const> outer, Program& program)
      : tree_(tree), outer_(outer), program_(program) {}

  Resolution run() && {
    result_.uses.resize(tree_.nodes.size());
    unit_ = &new_unit();
    statements(tree_.statements(), true);
    return std::move(result_);
  }

 private:
  void walk(ast::Id id) {
    if (const auto* name = tree_.get_if<ast::Name>(id)) return use(id, name->text);
    boost::variant2::visit([this](const auto& form) { this->on(form); }, tree_.nodes[id].form);
  }
  void walk(const std::vector<ast::Id>& ids) {
    for (const ast::Id id : ids) walk(id);
  }
  void walk(const std::vector<ast::Entry>& entries) {
    for (const ast::Entry& entry : entries) walk(entry.value);
  }

  /// The other forms hold no names.
  void on(const auto& /*form*/) {}
  void on(const ast::Formatted& form) { walk(form.value); }
  void on(const ast::Interpolation& form) { walk(form.parts); }
  void on(const ast::List& form) { walk(form.items); }
  void on(const ast::Record& form) { walk(form.fields); }
  void on(const ast::Negate& form) { walk(form.operand); }
  void on(const ast::Not& form) { walk(form.operand); }
  void on(const ast::Binary& form) { walk(form.right); }
  void on(const ast::Call& form) {
    for (const ast::Entry& argument : form.arguments) {
      const ast::Entry* outer = std::exchange(argument_, &argument);
      walk(argument.value);
      argument_ = outer;
    }
  }
  void on(const ast::Index& form) { walk(form.index); }
  void on(const ast::Chain& form) {
    walk(form.first);
    for (const ast::Step& step : form.steps) {
      boost::variant2::visit([this](const auto& inner) { this->on(inner); }, step.form);
    }
  }
  void on(const ast::If& form) {
    for (const auto [condition, result] : form.branches) {
      walk(condition);
      walk(result);
    }
    walk(form.otherwise);
  }
  void on(const ast::Loop& form) {
    const std::size_t mark = shown_.size();
    for (const ast::Clause& clause : form.clauses) {
      walk(clause.subject);
      if (clause.variable) define(*clause.variable);
    }
    walk(form.body);
    hide_from(mark);
  }
  void on(const ast::Block& form) { statements(form.statements, false); }
  /// A lambda.
  void on(const ast::Function& form) {
    add_user(declare(form));
    function_body(form);
  }

  void statements(const std::vector<ast::Id>& ids, bool top_level) {
    const std::size_t mark = shown_.size();
    open_blocks_.push_back(&ids);
    hoist_functions(ids, top_level);
    for (const ast::Id id : ids) {
      const Symbol* defined = nullptr;
      if (const auto* let = tree_.get_if<ast::Let>(id)) {
        walk(let->value);
        Symbol& symbol = define(let->name);
        if (top_level) symbol.global = program_.add_global(Value(Value::Absent{}));
        defined = &symbol;
      } else if (const ast::Function* function = named_function(id)) {
        defined = result_.definitions.at(&function->name);
        show(*defined);  // Again, in case a `let` has taken the name.
        function_body(*function);
      } else {
        walk(id);
      }
      if (top_level && defined != nullptr) {
        result_.exports.insert_or_assign(std::string(defined->name), *defined->global);
      }
    }
    open_blocks_.pop_back();
    hide_from(mark);
  }

  /// A `fn` is known in its whole block, so that functions can call each other.
  void hoist_functions(const std::vector<ast::Id>& ids, bool top_level) {
    std::set<std::string_view> names;
    for (const ast::Id id : ids) {
      const ast::Function* function = named_function(id);
      if (function == nullptr) continue;
      const ast::Word& name = function->name;
      if (!names.insert(name.text).second) {
        throw ScriptError({fmt::format("the function '{}' is defined twice", name.text),
                           tree_.place(name.span), "give one of them another name"});
      }
      Symbol& symbol = define(name);
      symbol.function = &declare(*function);
      if (top_level) symbol.global = program_.add_global(make_function(*symbol.function->routine));
    }
  }

  [[nodiscard]] const ast::Function* named_function(ast::Id id) const {
    const auto* function = tree_.get_if<ast::Function>(id);
    return function != nullptr && !function->name.text.empty() ? function : nullptr;
  }

  Unit& new_unit() {
    Unit& unit = result_.units.emplace_back();
    unit.routine = &program_.routines.emplace_back();
    return unit;
  }

  Unit& declare(const ast::Function& function) {
    Unit& unit = new_unit();
    result_.functions[&function] = &unit;
    Signature& signature = unit.routine->signature;
    signature.name = function.name.text;
    for (const ast::Parameter& parameter : function.parameters) {
      signature.parameters.emplace_back(std::string(parameter.name.text), Value(Value::Absent{}));
      signature.parameters.back().required = !parameter.fallback;
    }
    return unit;
  }

  void function_body(const ast::Function& function) {
    Unit* enclosing = std::exchange(unit_, result_.functions.at(&function));
    const std::size_t mark = shown_.size();
    for (const ast::Parameter& parameter : function.parameters) {
      if (parameter.fallback) walk(*parameter.fallback);
      define(parameter.name);
    }
    walk(function.body);
    hide_from(mark);
    unit_ = enclosing;
  }

  Symbol& define(const ast::Word& word) {
    Symbol& symbol = result_.symbols.emplace_back(Symbol{.name = word.text, .owner = unit_});
    result_.definitions[&word] = &symbol;
    show(symbol);
    return symbol;
  }
  void show(const Symbol& symbol) {
    shown_.emplace_back(&visible_[symbol.name])->push_back(&symbol);
  }
  void hide_from(std::size_t mark) {
    for (; shown_.size() > mark; shown_.pop_back()) shown_.back()->pop_back();
  }

  void use(ast::Id id, std::string_view name) {
    std::vector<const Symbol*>& meanings = visible_[name];
    if (meanings.empty()) meanings.push_back(&outer_symbol(id, name));
    const Symbol& symbol = *meanings.back();
    result_.uses[id] = &symbol;
    if (symbol.global) return;
    if (symbol.function != nullptr) return add_user(*symbol.function);
    capture(*unit_, symbol);
  }

  void add_user(Unit& used) {
    if (&used == unit_ || (!used.users.empty() && used.users.back() == unit_)) return;
    used.users.push_back(unit_);
    for (const Symbol* symbol : std::vector(used.captures)) capture(*unit_, *symbol);
  }

  static void capture(Unit& first, const Symbol& symbol) {
    if (symbol.owner == &first) return;
    for (std::vector<Unit*> pending = {&first}; !pending.empty();) {
      Unit& unit = *pending.back();
      pending.pop_back();
      if (symbol.owner == &unit || std::ranges::count(unit.captures, &symbol) > 0) continue;
      unit.captures.push_back(&symbol);
      pending.insert(pending.end(), unit.users.begin(), unit.users.end());
    }
  }

  const Symbol& outer_symbol(ast::Id id, std::string_view name) {
    for (const Names* names : outer_) {
      if (const auto found = names->find(name); found != names->end()) {
        return result_.symbols.emplace_back(Symbol{.name = name, .global = found->second});
      }
    }
    const Span span = tree_.nodes[id].span;
    throw ScriptError(
        {fmt::format("'{}' is not defined", name), tree_.place(span), advice(id, name)});
  }

  [[nodiscard]] std::string advice(ast::Id use, std::string_view name) const {
    const Span span = tree_.nodes[use].span;
    for (const std::vector<ast::Id>* block : open_blocks_) {
      for (const ast::Id id : *block) {
        const auto* let = tree_.get_if<ast::Let>(id);
        if (let == nullptr || let->name.text != name) continue;
        if (let->name.span.begin < span.begin) return "a 'let' cannot use itself, but a 'fn' can";
        return fmt::format("its 'let' on line {} must come first",
                           tree_.place(let->name.span).line());
      }
    }
    std::vector<std::string> known;
    for (const auto& [other, meanings] : visible_) {
      if (!meanings.empty()) known.emplace_back(other);
    }
    for (const Names* names : outer_) {
      for (const auto& entry : *names) known.push_back(entry.first);
    }
    known.insert(known.end(), {"true", "false", "none"});
    const std::string spelling = suggest_spelling(name, known);
    return spelling.empty() && may_be_text(use)
               ? fmt::format("if it is meant as text, write \"{}\"", name)
               : spelling;
  }

  /// Whether it is a named argument, or an item of one, as in `terminals: all`.
  [[nodiscard]] bool may_be_text(ast::Id id) const {
    if (argument_ == nullptr || argument_->name.text.empty()) return false;
    const auto* list = tree_.get_if<ast::List>(argument_->value);
    return argument_->value == id || (list != nullptr && std::ranges::count(list->items, id) > 0);
  }

  const ast::Tree& tree_;
  std::span<const Names* const> outer_;
  Program& program_;
  Resolution result_;
  Unit* unit_ = nullptr;
  /// The innermost argument that is being walked.
  const ast::Entry* argument_ = nullptr;
  std::vector<const std::vector<ast::Id>*> open_blocks_;
  /// The meanings of each name, innermost last.
  std::unordered_map<std::string_view, std::vector<const Symbol*>> visible_;
  /// Where meanings were added, in order, so that the end of a scope can take them away.
  std::vector<std::vector<const Symbol*>*> shown_;
};

}  // namespace

Resolution resolve(const ast::Tree& tree, std::span<const Names* const> outer, Program& program) {
  return Resolver(tree, outer, program).run();
}

}  // namespace weft
