#include "lang/builder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/diagnostic.hpp"

namespace weft {

using boost::variant2::get;
using boost::variant2::get_if;

Builder::Builder(std::shared_ptr<const Source> source) : tree_{std::move(source), {}} {
  push(tree_.source->text, ast::Block{});
}

Span Builder::span(std::string_view text) const {
  const auto begin = static_cast<std::uint32_t>(text.data() - tree_.source->text.data());
  return {begin, begin + static_cast<std::uint32_t>(text.size())};
}

ast::Id Builder::pop() {
  const ast::Id id = stack_.back();
  stack_.pop_back();
  return id;
}

ast::Word Builder::pop_word() {
  const ast::Word word = words_.back();
  words_.pop_back();
  return word;
}

void Builder::add_step(std::string_view text, decltype(ast::Step::form) form) {
  if (get_if<ast::Chain>(&top().form) == nullptr) {
    const std::string_view first = tree_.source->at(top().span);
    push(first, ast::Chain{pop(), {}});
  }
  top<ast::Chain>().steps.push_back({top().span, std::move(form)});
  end_step(text);
}

void Builder::end_step(std::string_view text) {
  top().span.end = span(text).end;
  constexpr std::size_t longest = 60;
  ast::Step& step = top<ast::Chain>().steps.back();
  const std::string_view before = tree_.source->at({top().span.begin, span(text).begin});
  const bool is_near = before.size() <= longest && before.find('\n') == std::string_view::npos;
  step.span = is_near ? top().span : span(text);
}

void Builder::add_argument(ast::Word name) {
  const ast::Id value = pop();
  auto& arguments = get<ast::Call>(top<ast::Chain>().steps.back().form).arguments;
  if (name.text.empty() && !arguments.empty() && !arguments.back().name.text.empty()) {
    fail(tree_.nodes[value].span, "an argument without a name cannot follow one with a name");
  }
  arguments.push_back({name, value});
}

void Builder::add_field(ast::Word name) {
  const ast::Id value = pop();
  auto& fields = top<ast::Record>().fields;
  if (std::ranges::any_of(fields, [&](const auto& f) { return f.name.text == name.text; })) {
    fail(name.span, fmt::format("the record already has a field '{}'", name.text));
  }
  fields.push_back({name, value});
}

void Builder::add_parameter(ast::Word name) {
  auto& parameters = top<ast::Function>().parameters;
  if (std::ranges::any_of(parameters, [&](const auto& p) { return p.name.text == name.text; })) {
    fail(name.span, fmt::format("the function already has a parameter '{}'", name.text));
  }
  parameters.push_back({name, {}});
}

void Builder::add_statement() {
  const ast::Id statement = pop();
  if (stack_.back() != ast::Tree::root && tree_.get_if<ast::Import>(statement) != nullptr) {
    fail(tree_.nodes[statement].span, "an import cannot stand inside a block",
         "move it to the top of the file");
  }
  top<ast::Block>().statements.push_back(statement);
}

void Builder::add_text(std::string_view text, std::string_view value) {
  auto& parts = top<ast::Interpolation>().parts;
  if (parts.empty() || tree_.get_if<ast::Text>(parts.back()) == nullptr) {
    push(text, ast::Text{});
    parts.push_back(pop());
  }
  get<ast::Text>(tree_.nodes[parts.back()].form).value += value;
}

void Builder::end_string(std::string_view text) {
  top().span = span(text);
  const auto& parts = top<ast::Interpolation>().parts;
  if (parts.empty()) {
    top().form = ast::Text{};
  } else if (parts.size() == 1 && tree_.get_if<ast::Text>(parts[0]) != nullptr) {
    top().form = std::move(tree_.nodes[parts[0]].form);
  }
}

void Builder::open(std::string_view bracket, bool lines_are_space) {
  brackets_.push_back({span(bracket), lines_are_space});
}

}  // namespace weft
