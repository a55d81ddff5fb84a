#pragma once

#include <deque>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "lang/ast.hpp"
#include "runtime/eval/program.hpp"

namespace weft {

struct Symbol;

/// A function of the script, or the script itself.
///
/// Values never change, so a function captures copies. It captures no other `fn`, only what that
/// one needs in turn; so recursion, also mutual, makes no cycle of references.
struct Unit {
  Routine* routine = nullptr;
  /// The locals of enclosing functions that it needs.
  std::vector<const Symbol*> captures;
  /// The functions that call or make it, and so must supply its captures.
  std::vector<Unit*> users;
};

/// One definition of a name: a global, a `fn` inside a block, or else a local of `owner`.
struct Symbol {
  std::string_view name;
  std::optional<Binding> global = {};
  Unit* function = nullptr;
  const Unit* owner = nullptr;
};

/// What every name in a tree means.
struct Resolution {
  /// The first is the script.
  std::deque<Unit> units;
  std::deque<Symbol> symbols;
  /// By the id of an `ast::Name`.
  std::vector<const Symbol*> uses;
  std::unordered_map<const ast::Word*, const Symbol*> definitions;
  std::unordered_map<const ast::Function*, Unit*> functions;
  /// What the script defines at its top level.
  Names exports;
};

/// Looks names up in the script, and then in each of `outer` in turn. Makes a routine without code
/// for each function, and a global for each top-level name. Throws `ScriptError`.
Resolution resolve(const ast::Tree& tree, std::span<const Names* const> outer, Program& program);

}  // namespace weft
