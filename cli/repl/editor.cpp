#include "cli/repl/editor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <utility>

namespace weft::cli {
namespace {

constexpr int inputs_remembered = 1000;
constexpr std::size_t most_candidates_shown = 100;

/// Makes its folder. Empty if the user has no home.
std::string history_file() {
  const char* state = std::getenv("XDG_STATE_HOME");
  const char* home = std::getenv("HOME");
  const bool has_state = state != nullptr && *state != '\0';
  if (!has_state && home == nullptr) return "";
  const std::string folder =
      (has_state ? std::string(state) : home + std::string("/.local/state")) + "/weft";
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);
  return folder + "/history";
}

/// Scripts are UTF-8 whatever the user's locale says, and libedit decodes keys by the locale.
EditLine* open_terminal() {
  if (std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr) std::setlocale(LC_CTYPE, "");
  EditLine* line = el_init("weft", stdin, stdout, stderr);
  if (line == nullptr) throw std::bad_alloc();
  return line;
}

/// libedit types the tail of an escape sequence that it does not know. So each key that terminals
/// send as one is bound, with every mix of Shift, Alt and Ctrl, if only to nothing.
void bind_special_keys(EditLine* line) {
  const auto bind = [line](const std::string& sequence, const char* action) {
    el_set(line, EL_BIND, ("\\e" + sequence).c_str(), action, nullptr);
  };
  struct Key {
    int number;
    char last;
    const char* action;
    const char* with_alt_or_ctrl = action;
  };
  constexpr const char* nothing = "ed-ignore";
  constexpr const char* home = "ed-move-to-beg";
  constexpr const char* end = "ed-move-to-end";
  std::vector<Key> keys{{1, 'A', "ed-prev-history"},
                        {1, 'B', "ed-next-history"},
                        {1, 'C', "ed-next-char", "em-next-word"},
                        {1, 'D', "ed-prev-char", "ed-prev-word"},
                        {1, 'H', home},
                        {1, 'F', end},
                        {1, '~', home},
                        {7, '~', home},
                        {4, '~', end},
                        {8, '~', end},
                        {3, '~', "ed-delete-next-char", "em-delete-next-word"}};
  // Insert, Page Up and Page Down, the function keys, and Tab with Shift.
  for (const int number : {2, 5, 6, 11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24}) {
    keys.push_back({number, '~', nothing});
  }
  for (const char last : {'P', 'Q', 'R', 'S', 'Z'}) keys.push_back({1, last, nothing});

  for (const auto& [number, last, action, with_alt_or_ctrl] : keys) {
    bind(last == '~' ? fmt::format("[{}~", number) : fmt::format("[{}", last), action);
    if (last != '~') bind(fmt::format("O{}", last), action);
    // The code is 1, plus 1 for Shift, 2 for Alt and 4 for Ctrl.
    for (int code = 2; code <= 8; ++code) {
      bind(fmt::format("[{};{}{}", number, code, last), code == 2 ? action : with_alt_or_ctrl);
    }
  }
  // Ctrl and Alt with an arrow, as rxvt sends them.
  for (const char* right : {"Oc", "\\e[C"}) bind(right, "em-next-word");
  for (const char* left : {"Od", "\\e[D"}) bind(left, "ed-prev-word");
}

std::string_view common_start(const std::vector<std::string>& words) {
  std::string_view start = words.front();
  for (const std::string& word : words) {
    start = {start.begin(), std::ranges::mismatch(start, word).in1};
  }
  // It must not end inside a character.
  while ((static_cast<unsigned char>(words.front()[start.size()]) & 0xC0U) == 0x80U) {
    start.remove_suffix(1);
  }
  return start;
}

void show_candidates(const std::vector<std::string>& words) {
  std::string text = "\n";
  for (std::size_t i = 0; i < std::min(words.size(), most_candidates_shown); ++i) {
    text += words[i] + "  ";
  }
  std::puts((words.size() > most_candidates_shown ? text + "..." : text).c_str());
}

}  // namespace

Editor::Editor(Completer completer)
    : completer_(std::move(completer)),
      history_file_(history_file()),
      history_(load_history()),
      line_(open_terminal(), el_end) {
  EditLine* line = line_.get();
  el_set(line, EL_CLIENTDATA, this);
  el_set(line, EL_EDITOR, "emacs");
  el_set(line, EL_SIGNAL, 1);
  el_set(line, EL_HIST, history, history_.get());
  el_set(
      line, EL_PROMPT, +[](EditLine* self) { return of(self).prompt_.data(); });
  // The narrow form of this call leaks its strings.
  el_wset(
      line, EL_ADDFN, L"weft-complete", L"Complete a name or a path",
      +[](EditLine* self, wint_t /*key*/) { return of(self).complete(); });
  el_set(line, EL_BIND, "^I", "weft-complete", nullptr);
  el_set(line, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(line, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  bind_special_keys(line);
  el_source(line, nullptr);
}

Editor& Editor::of(EditLine* line) {
  void* editor = nullptr;
  el_get(line, EL_CLIENTDATA, &editor);
  return *static_cast<Editor*>(editor);
}

Editor::Line Editor::read(std::string prompt) {
  prompt_ = std::move(prompt);
  el_resize(line_.get());
  int count = 0;
  errno = 0;
  const char* text = el_gets(line_.get(), &count);
  if (text == nullptr) {
    const bool was_cancelled = count < 0 && errno == EINTR;
    std::puts(was_cancelled ? "^C" : "");
    return {was_cancelled ? Line::Kind::cancelled : Line::Kind::end};
  }
  Line line{Line::Kind::text, text};
  if (!line.text.ends_with('\n')) line.text += '\n';
  return line;
}

Editor::Lines Editor::load_history() const {
  Lines lines(history_init(), history_end);
  if (!lines) throw std::bad_alloc();
  HistEvent event;
  history(lines.get(), &event, H_SETSIZE, inputs_remembered);
  history(lines.get(), &event, H_SETUNIQUE, 1);
  history(lines.get(), &event, H_LOAD, history_file_.c_str());
  return lines;
}

// Loads before it saves, so that REPLs that are open together keep each other's lines.
void Editor::remember(std::string input) {
  if (input.find_first_not_of(" \t\n") == std::string::npos) return;
  input.erase(input.find_last_not_of('\n') + 1);
  HistEvent event;
  history(history_.get(), &event, H_ENTER, input.c_str());
  const Lines kept = load_history();
  history(kept.get(), &event, H_ENTER, input.c_str());
  history(kept.get(), &event, H_SAVE, history_file_.c_str());
}

unsigned char Editor::complete() {
  const LineInfo* info = el_line(line_.get());
  const std::string_view before(info->buffer, info->cursor);
  if (before.find_first_not_of(' ') == std::string_view::npos) {
    el_insertstr(line_.get(), "  ");  // Pasted code may be indented with tabs.
    return CC_REFRESH;
  }
  const Completion completion = completer_(before);
  if (completion.candidates.empty()) return CC_ERROR;
  const std::string_view start = common_start(completion.candidates);
  if (start.size() > completion.typed) {
    el_insertstr(line_.get(), std::string(start.substr(completion.typed)).c_str());
    return CC_REFRESH;
  }
  if (completion.candidates.size() > 1) show_candidates(completion.candidates);
  return CC_REDISPLAY;
}

}  // namespace weft::cli
