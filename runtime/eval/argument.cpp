#include "runtime/eval/argument.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/spelling.hpp"
#include "runtime/eval/print.hpp"

namespace weft {

std::int64_t Argument::integer(std::int64_t least, std::int64_t most) const {
  const std::int64_t* small = value_->if_int64();
  if (small != nullptr && least <= *small && *small <= most) return *small;
  if (!value_->is_number()) refuse("an integer");
  if (!value_->number().is_integer()) refuse("an integer", "'//', floor and round give integers");
  refuse(value_->number() < least ? fmt::format("at least {}", least)
                                  : fmt::format("at most {}", most));
}

std::size_t Argument::choice(const std::vector<std::string>& options) const {
  const std::string* text = value_->if_string();
  const auto found = text == nullptr ? options.end() : std::ranges::find(options, *text);
  if (found != options.end()) return static_cast<std::size_t>(found - options.begin());

  std::string expected;
  for (const std::string& option : options) {
    if (!expected.empty()) expected += &option == &options.back() ? " or " : ", ";
    expected += describe(option);
  }
  refuse(expected, text == nullptr ? "" : suggest_spelling(*text, options));
}

Network Argument::network(std::string_view expected) const {
  if (const Term* term = value_->if_network()) return term;
  std::string hint;
  if (value_->is_number()) {
    const bool is_chance = value_->number() > 0 && value_->number() < 1;
    hint = fmt::format("a link is written arc(p: {})", is_chance ? describe(*value_) : "0.99");
  } else if (value_->type() == Value::Type::string) {
    hint = "load(path) gives the network in a file";
  }
  refuse(expected, hint);
}

Argument Argument::operator[](std::size_t index) const {
  Argument item = *this;
  item.value_ = &list().at(index);
  if (depth_ < path_.size()) item.path_.at(item.depth_++) = static_cast<std::uint32_t>(index);
  return item;
}

Argument Argument::result(const Value& returned) const {
  Argument view(returned, *parameter_);
  view.is_result_ = true;
  return view;
}

std::string Argument::name() const {
  std::string text = (is_result_ ? "the result of " : "") + parameter_->name;
  std::size_t level = 0;
  if (parameter_->kind == Parameter::Kind::rest && depth_ > 0) {
    text = "this argument";
    level = 1;
  }
  for (; level < depth_; ++level) text += fmt::format("[{}]", path_.at(level));
  return text;
}

void Argument::refuse(std::string_view expected, std::string hint) const {
  fail(fmt::format("{} must be {}, but it is {}", name(), expected, describe(*value_)),
       std::move(hint));
}

void Argument::fail(const std::string& message, std::string hint) const {
  const bool collects = parameter_->kind == Parameter::Kind::rest;
  throw ArgumentError(message, std::move(hint), parameter_->name, collects ? path_[0] : 0);
}

}  // namespace weft
