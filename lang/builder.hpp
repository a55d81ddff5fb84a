#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lang/ast.hpp"

namespace weft {

/// What the parser knows as it goes: the tree so far, a stack of the nodes that have no parent
/// yet, and the brackets that are open.
class Builder {
 public:
  explicit Builder(std::shared_ptr<const Source> source);
  ast::Tree finish() && { return std::move(tree_); }

  /// The span of a piece of the source's text.
  [[nodiscard]] Span span(std::string_view text) const;
  [[nodiscard]] ast::Word word(std::string_view text) const { return {text, span(text)}; }

  template <class Form>
  void push(std::string_view text, Form form) {
    stack_.push_back(static_cast<ast::Id>(tree_.nodes.size()));
    tree_.nodes.push_back({span(text), std::move(form)});
  }
  ast::Id pop();
  ast::Node& top() { return tree_.nodes[stack_.back()]; }
  template <class Form>
  Form& top() {
    return boost::variant2::get<Form>(top().form);
  }

  /// Keeps a name until the construct that it belongs to is complete.
  void push_word(std::string_view text) { words_.push_back(word(text)); }
  ast::Word pop_word();

  /// Adds a step that ends with `text` to the value on top.
  void add_step(std::string_view text, decltype(ast::Step::form) form);
  /// Stretches the value on top, and its last step, to the end of `text`.
  void end_step(std::string_view text);
  /// Moves the value on top into the call below it.
  void add_argument(ast::Word name);
  /// Moves the value on top into the record below it.
  void add_field(ast::Word name);
  void add_parameter(ast::Word name);
  /// Moves the node on top into the block below it.
  void add_statement();
  /// Adds `value`, which is written as `text`, to the string on top.
  void add_text(std::string_view text, std::string_view value);
  /// Makes the string on top a plain `Text`, unless there are values in it.
  void end_string(std::string_view text);

  void open(std::string_view bracket, bool lines_are_space);
  void close() { brackets_.pop_back(); }
  [[nodiscard]] bool lines_are_space() const {
    return !brackets_.empty() && brackets_.back().lines_are_space;
  }

  [[noreturn]] void fail(Span span, std::string message, std::string hint = {}) const;
  /// Fails at the token that starts at `position`.
  [[noreturn]] void refuse(const char* position, std::string_view why, std::string_view hint) const;
  /// Fails because `what` should stand at `position`.
  [[noreturn]] void expected(const char* position, std::string_view what) const;

 private:
  struct Bracket {
    Span span;
    bool lines_are_space;
  };

  [[nodiscard]] std::string_view rest(const char* position) const;
  /// Whether a '=' where `what` should stand tries to change a value in a loop.
  [[nodiscard]] bool assigns_in_loop(std::string_view what) const;

  ast::Tree tree_;
  std::vector<ast::Id> stack_;
  std::vector<ast::Word> words_;
  std::vector<Bracket> brackets_;
};

}  // namespace weft
