#include "stdlib/files/matpower/script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "runtime/support/error.hpp"
#include "stdlib/files/tokens.hpp"

namespace weft::formats::matpower {
namespace {

struct Token {
  enum class Kind : std::uint8_t { word, string, symbol, end };

  Kind kind = Kind::end;
  std::string_view text = {};
  Line line = 1;

  [[nodiscard]] bool is(std::string_view symbols) const {
    return kind == Kind::symbol && symbols.find(text[0]) != std::string_view::npos;
  }
};
using Kind = Token::Kind;

/// A word is all up to a space or a symbol, so that 12/sqrt(3) is one cell.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  Token next() {
    const bool follows_value = !skip_blanks() && is_after_value_;
    const Line line = line_;
    if (rest_.empty()) return {Kind::end, "", line};
    const char first = rest_[0];
    is_after_value_ = std::string_view("[{;,=\n").find(first) == rest_.npos;
    // Straight after a value, ' transposes it.
    if (first == '"' || (first == '\'' && !follows_value)) {
      const auto stop = [&](std::size_t from) {
        return std::min(rest_.find_first_of(first == '"' ? "\"\n" : "'\n", from), rest_.size());
      };
      std::size_t end = stop(1);
      while (end + 1 < rest_.size() && rest_[end] == first && rest_[end + 1] == first) {
        end = stop(end + 2);
      }
      const std::string_view text = take(end).substr(1);
      if (rest_.starts_with(first)) take(1);
      return {Kind::string, text, line};
    }
    if (rest_.substr(1, 1) == "=" && std::string_view("=~<>!").find(first) != rest_.npos) {
      return {Kind::word, take(2), line};
    }
    const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t\n[]{};,=%#'\"~<>!", 1));
    if (std::string_view("\n[]{};,='").find(first) != rest_.npos) {
      return {Kind::symbol, take(1), line};
    }
    return {Kind::word, take(std::min(word.size(), word.find("...", 1))), line};
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    line_ += std::ranges::count(taken, '\n');
    return taken;
  }

  /// False if there were none.
  bool skip_blanks() {
    const std::size_t size = rest_.size();
    while (!rest_.empty()) {
      if (rest_[0] == ' ' || rest_[0] == '\t') {
        take(1);
      } else if (rest_.starts_with("...")) {
        take(rest_.find('\n'));
        take(1);
      } else if (rest_[0] == '%' || rest_[0] == '#') {
        // A block of comments has %{ and %} on lines of their own, and may hold another.
        for (int depth = trim(take(rest_.find('\n'))).substr(1) == "{" ? 1 : 0;
             depth > 0 && !take(1).empty();) {
          const std::string_view line = trim(take(rest_.find('\n')));
          depth += is_one_of(line, "%{ #{") ? 1 : is_one_of(line, "%} #}") ? -1 : 0;
        }
      } else {
        break;
      }
    }
    return rest_.size() < size;
  }

  std::string_view rest_;
  Line line_ = 1;
  bool is_after_value_ = false;
};

/// "bus" for mpc.bus, for the bus of the first version, and for mpc.bus(1); empty for no table.
std::string_view table_in(std::string_view word) {
  word = word.substr(0, word.find('('));
  word.remove_prefix(word.find('.') + 1);
  return is_one_of(word, "bus gen branch dcline bus_name") ? word : "";
}

/// "mpc" for mpc.bus(1); empty for the bus of the first version.
std::string_view owner_in(std::string_view word) {
  const std::size_t dot = word.substr(0, word.find('(')).find('.');
  return word.substr(0, dot == word.npos ? 0 : dot);
}

/// A script may have other structs than its case.
struct CaseNames {
  /// What its function gives.
  std::string_view result = "mpc";
  /// That, if it has a table of buses spelled out; or else the first that has.
  std::optional<std::string_view> owner;
};

CaseNames find_case(std::string_view text, const Reading& reading) {
  CaseNames names;
  Scanner scanner(text);
  // The three tokens before this one, the latest last.
  std::array<Token, 3> last;
  for (Token token; (token = scanner.next()).kind != Kind::end; last = {last[1], last[2], token}) {
    reading.poll();
    if (!last[2].is("=")) continue;
    const std::string_view word = last[1].text;
    if (last[0].text == "function" && !names.owner) names.result = word;
    if (table_in(word) != "bus" || !word.ends_with("bus") || !token.is("[")) continue;
    if (!names.owner || owner_in(word) == names.result) names.owner = owner_in(word);
    if (names.owner == names.result) break;
  }
  return names;
}

class Parser {
 public:
  Parser(std::string_view text, Reading& reading)
      : scanner_(text), reading_(reading), case_(find_case(text, reading)) {
    advance();
  }

  Script read() && {
    while (token_.kind != Kind::end) read_statement();
    return std::move(script_);
  }

 private:
  Token advance() {
    reading_.at_line(token_.line);
    return std::exchange(token_, scanner_.next());
  }

  /// Whether the word is the case, or one of its tables.
  [[nodiscard]] bool is_of_case(std::string_view word) const {
    const std::string_view name = table_in(word).empty() ? word : owner_in(word);
    return name == case_.owner || name == case_.result;
  }

  void read_statement() {
    const Token first = token_;
    bool names_table = false;
    bool is_change = false;
    std::size_t depth = 0;
    for (std::size_t count = 0; token_.kind != Kind::end; ++count) {
      const Token token = advance();
      if (depth == 0 && token.is(";\n")) break;
      if (token.is("[{")) ++depth;
      if (token.is("]}") && depth > 0) --depth;
      names_table = names_table || (token.kind == Kind::word && is_of_case(token.text));
      if (!token.is("=") || !names_table || first.text == "function" || is_change) continue;
      const std::string_view name = table_in(first.text);
      if (count == 1 && !name.empty() && first.text.ends_with(name) && token_.is("[{")) {
        is_change = script_.tables.contains(name);
        script_.tables[name] = read_rows(first);
        if (token_.is("'")) {
          throw Error(fmt::format("the table {} is transposed", first.text), "spell out its rows");
        }
        names_table = false;
        is_change = is_change || (token_.kind != Kind::end && !token_.is(";,\n"));
      } else {
        is_change = true;
      }
    }
    if (is_change) script_.changes.push_back(first.line);
  }

  std::vector<Row> read_rows(const Token& name) {
    std::vector<Row> rows;
    bool is_open = false;
    for (advance(); !token_.is("]}"); advance()) {
      reading_.at_line(token_.kind == Kind::end ? name.line : token_.line);
      if (token_.kind == Kind::end || token_.is("=")) {
        throw Error(fmt::format("the table {} is never closed", name.text),
                    "the file may be cut off, or lack a ]");
      }
      if (token_.is("[{'") || (token_.kind == Kind::word && is_one_of(token_.text, "+ - * / ^"))) {
        throw Error(fmt::format("the table {} holds code, which is not run", name.text),
                    "write the case with savecase");
      }
      is_open = is_open && !token_.is(";\n");
      if (token_.kind == Kind::symbol) continue;
      if (!std::exchange(is_open, true)) rows.push_back({token_.line, {}});
      reading_.spend(2 * sizeof(Row));
      rows.back().cells.push_back(token_.text);
    }
    advance();
    return rows;
  }

  Scanner scanner_;
  Reading& reading_;
  CaseNames case_;
  Token token_;
  Script script_;
};

}  // namespace

Script read_script(std::string_view text, Reading& reading) { return Parser(text, reading).read(); }

}  // namespace weft::formats::matpower
