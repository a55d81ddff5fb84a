#include "cli/repl/repl.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <filesystem>
#include <set>

#include "cli/allocator.hpp"
#include "cli/interrupt.hpp"
#include "cli/repl/editor.hpp"
#include "cli/repl/help.hpp"
#include "cli/repl/transcript.hpp"
#include "cli/session.hpp"
#include "cli/terminal.hpp"
#include "lang/parser.hpp"
#include "lang/spelling.hpp"
#include "runtime/eval/loader.hpp"
#include "runtime/eval/print.hpp"
#include "stdlib/topics/standard_library.hpp"

namespace weft::cli {
namespace {

std::string_view trimmed(std::string_view text, std::string_view ends = " \t\n") {
  text.remove_prefix(std::min(text.find_first_not_of(ends), text.size()));
  return text.substr(0, text.find_last_not_of(ends) + 1);
}

/// An input is a command with its argument, or else code, which is then the argument.
std::pair<std::string_view, std::string_view> split_command(std::string_view input) {
  if (!trimmed(input).starts_with(':')) return {"", input};
  input = trimmed(input);
  const std::string_view command = input.substr(0, input.find_first_of(" \t\n"));
  return {command, trimmed(input.substr(command.size()))};
}

bool is_unfinished(std::string_view input) {
  const auto [command, code] = split_command(input);
  if (!command.empty() && command != ":time") return false;
  try {
    parse(std::make_shared<Source>(Source{"", std::string(code)}));
    return false;
  } catch (const ScriptError& error) {
    return error.diagnostic().unfinished;
  }
}

class Repl {
 public:
  Repl(const Library& library, const Options& options)
      : session_(library, options),
        reference_(library.reference()),
        editor_([this](std::string_view line) {
          return complete(input_ + std::string(line), command_names(), names(), interpreter());
        }) {}

  void run() {
    // Between inputs, Ctrl-C has nothing to stop but the line that is being typed.
    const InterruptScope scope(interpreter().host().budget);
    say("Weft " WEFT_VERSION ". :help lists the commands and the library; Ctrl-D leaves.\n");
    while (!has_quit_) {
      const Editor::Line line = editor_.read(input_.empty() ? "weft> " : "  ... ");
      input_ += line.text;
      if (line.kind == Editor::Line::Kind::text && is_unfinished(input_)) continue;
      editor_.remember(input_);
      has_quit_ = line.kind == Editor::Line::Kind::end && input_.empty();
      if (line.kind != Editor::Line::Kind::cancelled && !trimmed(input_).empty() &&
          session_.run([this] { obey(input_); }) != Status::success) {
        return_free_memory();
      }
      input_.clear();
    }
  }

 private:
  struct Command {
    std::string_view name;
    std::string_view argument;
    std::string_view purpose;
    void (Repl::*act)(const std::string&);
  };

  static std::array<Command, 6> commands() {
    return {{{":help", "[NAME]", "Shows this, or what a function does.", &Repl::help},
             {":list", "", "Lists the names that you have defined.", &Repl::list},
             {":load", "FILE", "Runs a script, and keeps its names.", &Repl::load},
             {":save", "FILE", "Writes the inputs that succeeded, as a script.", &Repl::save},
             {":time", "CODE", "Runs the code, and shows how long it took.", &Repl::time},
             {":quit", "", "Leaves, as Ctrl-D does.", &Repl::quit}}};
  }

  static std::vector<std::string> command_names() {
    std::vector<std::string> words;
    for (const Command& command : commands()) words.emplace_back(command.name);
    return words;
  }

  Interpreter& interpreter() { return session_.interpreter(); }
  void say(std::string_view text) { session_.write(stdout, text); }

  std::vector<std::string> names() {
    std::vector<std::string> words = interpreter().defined_names();
    for (const ReferenceEntry& entry : reference_) words.push_back(entry.name);
    return words;
  }

  void obey(std::string_view input) {
    const auto [name, argument] = split_command(input);
    if (name.empty()) {
      refuse_bare_command(trimmed(argument));
      return answer(std::string(argument));
    }
    for (const Command& command : commands()) {
      if (command.name != name) continue;
      if (!command.argument.starts_with('[') && command.argument.empty() != argument.empty()) {
        throw Error(
            fmt::format("write {} {}", name, argument.empty() ? command.argument : "alone"));
      }
      return (this->*command.act)(
          std::string(command.argument == "FILE" ? trimmed(argument, "\"") : argument));
    }
    const std::string spelling = suggest_spelling(name, command_names());
    throw Error(fmt::format("there is no command {}", name),
                spelling.empty() ? ":help lists the commands" : spelling);
  }

  /// `help`, `help ring`, `exit()` and the like mean a command, unless the user has taken the name.
  void refuse_bare_command(std::string_view code) {
    const std::string_view word = code.substr(0, code.find_first_of(" ("));
    const bool asks_help = word == "help" || word == "?";
    if (!asks_help && word != "quit" && word != "exit") return;
    const std::string_view subject = trimmed(code.substr(word.size()), " ()\"");
    if (interpreter().find(word) != nullptr || subject.starts_with("=>")) return;
    throw Error(fmt::format("'{}' is not defined, and a command starts with ':'", word),
                asks_help ? std::string(trimmed(fmt::format("write :help {}", subject)))
                          : "write :quit, or press Ctrl-D");
  }

  Value evaluate(const Source& source, const std::string& folder) {
    const ast::Tree tree = parse(std::make_shared<Source>(source));
    const bool redefines = std::ranges::any_of(function_names(tree), [this](const auto& name) {
      return interpreter().find(name) != nullptr;
    });
    Value value = interpreter().evaluate(source, folder);
    if (!value.is_none()) interpreter().define("ans", value);
    const bool sets_here = interpreter().find("here") == nullptr;
    transcript_.add(folder == "." ? tree : moved_from(folder, tree, sets_here), redefines,
                    !value.is_none());
    return value;
  }

  void show(const Value& value) {
    if (value.is_none()) return;
    const std::string text = display(value, session_.budget());
    const bool is_table = value.if_list() != nullptr && text.find('\n') != std::string::npos;
    say(cut_to_screen(text, is_table) + '\n');
  }

  Value evaluate_input(const std::string& code) {
    return evaluate({fmt::format("<input {}>", ++inputs_), code}, ".");
  }

  void answer(const std::string& code) { show(evaluate_input(code)); }

  void time(const std::string& code) {
    const auto start = std::chrono::steady_clock::now();
    const Value value = evaluate_input(code);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    show(value);
    say(fmt::format("took {:.3f} s\n", taken.count()));
  }

  void load(const std::string& path) {
    evaluate(read_script(interpreter().host(), path), folder_of(path));
    own_files_.insert(interpreter().host().files->identify(path));
  }

  void save(const std::string& path) {
    const Files& files = *interpreter().host().files;
    std::error_code ignored;
    if (std::filesystem::is_regular_file(path, ignored) &&
        !own_files_.contains(files.identify(path))) {
      throw Error(fmt::format("\"{}\" exists, and its text would be lost", path),
                  "choose another name, or :load it first");
    }
    files.write(path, transcript_.script());
    own_files_.insert(files.identify(path));
    say(fmt::format("saved {}\n", path));
  }

  std::string summary(const std::string& name) {
    const Value& value = *interpreter().find(name);
    const bool is_brief = value.if_function() != nullptr || value.if_network() != nullptr;
    return fmt::format("{} = {}\n", name,
                       is_brief ? display(value, session_.budget()) : describe(value));
  }

  void list(const std::string& /*nothing*/) {
    for (const std::string& name : interpreter().defined_names()) say(summary(name));
  }

  void help(const std::string& name) {
    if (name.empty()) {
      say(list_topics(reference_) + '\n');
      for (const Command& command : commands()) {
        say(fmt::format("{} {:8}{}\n", command.name, command.argument, command.purpose));
      }
      return say("Tab completes, Ctrl-C stops a computation, and ans is the last value.\n");
    }
    if (std::ranges::binary_search(interpreter().defined_names(), name)) return say(summary(name));
    const auto entry = std::ranges::find(reference_, name, &ReferenceEntry::name);
    if (entry == reference_.end()) {
      throw Error(fmt::format("there is no help for '{}'", name), suggest_spelling(name, names()));
    }
    say(explain(*entry));
  }

  void quit(const std::string& /*nothing*/) { has_quit_ = true; }

  Session session_;
  std::vector<ReferenceEntry> reference_;
  Editor editor_;
  Transcript transcript_;
  /// The files that were loaded or saved, whose text the transcript holds.
  std::set<std::string> own_files_;
  /// The lines so far of an input that is not finished.
  std::string input_;
  int inputs_ = 0;
  bool has_quit_ = false;
};

}  // namespace

void run_repl(const Options& options) { Repl(standard_library(), options).run(); }

}  // namespace weft::cli
