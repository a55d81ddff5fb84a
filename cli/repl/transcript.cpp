#include "cli/repl/transcript.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "lang/parser.hpp"

namespace weft::cli {
namespace {

template <class Definition>
std::vector<std::string> names_defined_by(const ast::Tree& script) {
  std::vector<std::string> names;
  for (const ast::Id id : script.statements()) {
    const auto* definition = script.get_if<Definition>(id);
    if (definition != nullptr && !definition->name.text.empty()) {
      names.emplace_back(definition->name.text);
    }
  }
  return names;
}

bool reads(const ast::Tree& input, std::string_view name) {
  return std::ranges::any_of(input.nodes, [&](const ast::Node& node) {
    return get_if<ast::Name>(&node.form) != nullptr && input.source->at(node.span) == name;
  });
}

/// The text as it is written inside a string.
std::string escaped(std::string_view text) {
  std::string written;
  for (const char c : text) {
    if (c == '"' || c == '\\') written += '\\';
    written.append(c == '{' || c == '}' ? 2 : 1, c);
  }
  return written;
}

/// A `fn` holds for a whole script, so one that replaces another goes in a block, and out by `let`.
std::string in_a_block(const std::string& text, const ast::Tree& input, bool sets_ans) {
  std::set<std::string> names;
  for (const std::string& name : function_names(input)) names.insert(name);
  for (const std::string& name : names_defined_by<ast::Let>(input)) names.insert(name);
  if (sets_ans) names.insert("ans");
  if (names.size() == 1) return fmt::format("let {0} = {{\n{1}{0}\n}}\n", *names.begin(), text);
  std::string fields;
  std::string lets;
  for (const std::string& name : names) {
    fields += fmt::format("{0}: {0}, ", name);
    lets += fmt::format("let {0} = _redefined.{0}\n", name);
  }
  return fmt::format("let _redefined = {{\n{}{{{}}}\n}}\n{}", text, fields, lets);
}

}  // namespace

std::vector<std::string> function_names(const ast::Tree& script) {
  return names_defined_by<ast::Function>(script);
}

ast::Tree moved_from(const std::string& folder, const ast::Tree& script, bool sets_here) {
  Source moved = *script.source;
  for (const ast::Id id : script.statements()) {
    const auto* statement = script.get_if<ast::Import>(id);
    if (statement == nullptr || statement->path.starts_with('/')) continue;
    const std::size_t added = moved.text.size() - script.source->text.size();
    const std::size_t quote = moved.text.find('"', script.nodes[id].span.begin + added);
    moved.text.insert(quote + 1, escaped(folder) + '/');
  }
  if (sets_here && reads(script, "here")) {
    moved.text.insert(0, fmt::format("let here = \"{}\"\n", escaped(folder)));
  }
  return parse(std::make_shared<Source>(std::move(moved)));
}

void Transcript::add(const ast::Tree& input, bool redefines, bool sets_ans) {
  if (!last_answer_named_.empty() && reads(input, "ans")) {
    inputs_[last_answer_] = std::exchange(last_answer_named_, {});
  }
  std::string text = input.source->text;
  if (!text.ends_with('\n')) text += '\n';
  inputs_.push_back(redefines ? in_a_block(text, input, false) : text);
  if (!sets_ans) return;

  // The span of an expression leaves out the brackets round its first operand.
  std::size_t start = input.nodes[input.statements().back()].span.begin;
  while (start > 0 && text[text.find_last_not_of(" \t\n", start - 1) % text.size()] == '(') {
    start = text.rfind('(', start - 1);
  }
  text.insert(start, "let ans = ");
  last_answer_ = inputs_.size() - 1;
  last_answer_named_ = redefines ? in_a_block(text, input, true) : text;
}

std::string Transcript::script() const { return fmt::format("{}", fmt::join(inputs_, "")); }

}  // namespace weft::cli
