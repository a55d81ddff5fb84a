// How the builder words a syntax error.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lang/builder.hpp"
#include "lang/diagnostic.hpp"

namespace weft {
namespace {

constexpr std::string_view spaces = " \t\r\n";

/// The word, sign or character that the text starts with.
std::string_view first_token(std::string_view text) {
  for (const std::string_view sign : {"->", "=>", "==", "!=", "<=", ">=", "&&", "//"}) {
    if (text.starts_with(sign)) return text.substr(0, sign.size());
  }
  constexpr std::size_t longest = 40;
  const std::string_view word = text.substr(
      0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"));
  return word.empty() ? first_characters(text, 1) : word.substr(0, longest);
}

std::string describe(std::string_view token) {
  if (token.empty()) return "the end of the input";
  if (token == "\n") return "the end of the line";
  if (token == "\u00A0") return "a no-break space";
  const auto byte = static_cast<unsigned char>(token[0]);
  if (byte < ' ' || (byte > '~' && token.size() == 1)) return fmt::format("the byte {:#04x}", byte);
  return token == "'" ? "a single quote" : fmt::format("'{}'", token);
}

/// What a user who comes from another language probably meant.
std::string_view hint_for(std::string_view token, bool starts_statement) {
  struct Habit {
    std::string_view token;
    std::string_view hint;
  };
  constexpr std::string_view quotes = "a string stands in straight double quotes";
  static constexpr std::array habits = {
      Habit{"=", "define with 'let x = 1', compare with '==', and name an argument as in f(x: 1)"},
      Habit{"&&", "write 'and'"},
      Habit{"!", "write 'not'"},
      Habit{"'", quotes},
      Habit{"“", quotes},
      Habit{"//", "a comment starts with '#'"},
      Habit{".", "a number starts with a digit, as in 0.5"},
      Habit{"elif", "write 'else if'"},
  };
  const auto* habit = std::ranges::find(habits, token, &Habit::token);
  if (habit != habits.end()) return habit->hint;
  if (starts_statement && (token == "+" || token == "*" || token == "and" || token == "or")) {
    return "to go on over a line end, put the operator before it";
  }
  return {};
}

}  // namespace

std::string_view Builder::rest(const char* position) const {
  const std::string_view text = tree_.source->text;
  return text.substr(static_cast<std::size_t>(position - text.data()));
}

void Builder::fail(Span span, std::string message, std::string hint) const {
  throw ScriptError({std::move(message), tree_.place(span), std::move(hint)});
}

void Builder::refuse(const char* position, std::string_view why, std::string_view hint) const {
  fail(span(first_token(rest(position))), std::string(why), std::string(hint));
}

bool Builder::assigns_in_loop(std::string_view what) const {
  // In brackets it is more likely a named argument, and in a condition a comparison.
  if (lines_are_space() || what == "'then'" || what.starts_with("a name") ||
      what.starts_with("'{'")) {
    return false;
  }
  return std::ranges::any_of(stack_,
                             [this](ast::Id id) { return tree_.get_if<ast::Loop>(id) != nullptr; });
}

void Builder::expected(const char* position, std::string_view what) const {
  const std::string_view text = tree_.source->text;
  const std::string_view token = first_token(rest(position));
  Diagnostic error{fmt::format("expected {}, but found {}", what, describe(token)),
                   tree_.place(span(token)),
                   std::string(hint_for(token, what.starts_with("a statement")))};
  if (token == "=" && assigns_in_loop(what)) {
    error.hint =
        "a loop cannot change a value; use sum([... for x in xs]), or fold(xs, start, (so_far, x) "
        "=> ...)";
  }
  error.unfinished = rest(position).find_first_not_of(spaces) == std::string_view::npos;
  if (token.empty()) error.place.span = span(text.substr(text.find_last_not_of(spaces) + 1, 0));

  if (error.hint.empty() && !brackets_.empty()) {
    const Place bracket = tree_.place(brackets_.back().span);
    if (error.unfinished || (lines_are_space() && bracket.line() != error.place.line())) {
      error.hint = fmt::format("the '{}' at line {}, column {} is still open",
                               tree_.source->at(bracket.span), bracket.line(), bracket.column());
    }
  }
  throw ScriptError(std::move(error));
}

}  // namespace weft
