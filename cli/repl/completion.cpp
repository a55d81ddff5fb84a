#include "cli/repl/completion.hpp"

#include <algorithm>
#include <filesystem>

#include "runtime/eval/interpreter.hpp"
#include "runtime/eval/routine.hpp"

namespace weft::cli {
namespace {

std::string_view last_name(std::string_view text) {
  constexpr std::string_view letters =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
  return text.substr(text.find_last_not_of(letters) + 1);
}

Completion matching(std::string_view typed, std::vector<std::string> words) {
  std::erase_if(words, [typed](const std::string& word) { return !word.starts_with(typed); });
  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return {typed.size(), std::move(words)};
}

Completion paths(std::string_view typed) {
  const std::string_view folder = typed.substr(0, typed.rfind('/') + 1);
  typed.remove_prefix(folder.size());
  std::vector<std::string> names;
  std::error_code failure;
  for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, failure), end;
       !failure && entry != end; entry.increment(failure)) {
    const std::string name = entry->path().filename();
    if (name.starts_with('.') && typed.empty()) continue;
    std::error_code ignored;
    names.push_back(entry->is_directory(ignored) ? name + '/' : name);
  }
  return matching(typed, std::move(names));
}

/// Where the innermost bracket or quote that is still open stands, or npos.
std::size_t innermost_opening(std::string_view input) {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < input.size(); ++i) {
    const char c = input[i];
    if (!open.empty() && input[open.back()] == '"') {
      if (c == '\\' || input.substr(i).starts_with("{{")) {
        ++i;
      } else if (c == '"') {
        open.pop_back();
      } else if (c == '{') {
        open.push_back(i);
      }
    } else if (c == '#') {
      i = std::min(input.find('\n', i), input.size());
    } else if (c == '(' || c == '[' || c == '{' || c == '"') {
      open.push_back(i);
    } else if ((c == ')' || c == ']' || c == '}') && !open.empty()) {
      open.pop_back();
    }
  }
  return open.empty() ? std::string_view::npos : open.back();
}

std::vector<std::string> fields_of(const Value* value) {
  const Record* record = value == nullptr ? nullptr : value->if_record();
  if (record == nullptr) return {};
  return {record->names->begin(), record->names->end()};
}

std::vector<std::string> argument_names_of(const Value* value) {
  std::vector<std::string> names;
  if (const Function* function = value == nullptr ? nullptr : value->if_function()) {
    for (const Parameter& parameter : function->routine->signature.parameters) {
      if (parameter.kind != Parameter::Kind::rest) names.push_back(parameter.name + ": ");
    }
  }
  return names;
}

}  // namespace

Completion complete(std::string_view input, std::span<const std::string> commands,
                    std::vector<std::string> names, const Interpreter& interpreter) {
  if (input.starts_with(':') && input.find(' ') == std::string_view::npos) {
    return matching(input, {commands.begin(), commands.end()});
  }
  if (input.starts_with(":load ") || input.starts_with(":save ")) {
    input.remove_prefix(input.find(' '));
    return paths(input.substr(std::min(input.find_first_not_of(" \""), input.size())));
  }
  const std::size_t opening = innermost_opening(input);
  const char bracket = opening == std::string_view::npos ? ' ' : input[opening];
  if (bracket == '"') return paths(input.substr(opening + 1));

  const std::string_view typed = last_name(input);
  std::string_view before = input.substr(0, input.size() - typed.size());
  if (before.ends_with('.')) {
    before.remove_suffix(1);
    return matching(typed, fields_of(interpreter.find(last_name(before))));
  }
  before = before.substr(0, before.find_last_not_of(" \n") + 1);
  if (bracket == '(' && (before.ends_with('(') || before.ends_with(','))) {
    const auto arguments = argument_names_of(interpreter.find(last_name(input.substr(0, opening))));
    if (typed.empty()) names.clear();
    names.insert(names.end(), arguments.begin(), arguments.end());
  }
  return matching(typed, std::move(names));
}

}  // namespace weft::cli
