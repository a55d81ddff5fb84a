#include "cli/repl/editor.hpp"

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <utility>

namespace weft::cli {
namespace {

constexpr int lines_remembered = 1000;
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
  el_set(line, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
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
  if (line.text.ends_with('\n')) line.text.pop_back();
  remember(line.text);
  line.text += '\n';
  return line;
}

Editor::Lines Editor::load_history() const {
  Lines lines(history_init(), history_end);
  if (!lines) throw std::bad_alloc();
  HistEvent event;
  history(lines.get(), &event, H_SETSIZE, lines_remembered);
  history(lines.get(), &event, H_SETUNIQUE, 1);
  history(lines.get(), &event, H_LOAD, history_file_.c_str());
  return lines;
}

// Loads before it saves, so that REPLs that are open together keep each other's lines.
void Editor::remember(const std::string& line) {
  if (line.find_first_not_of(" \t") == std::string::npos) return;
  HistEvent event;
  history(history_.get(), &event, H_ENTER, line.c_str());
  const Lines kept = load_history();
  history(kept.get(), &event, H_ENTER, line.c_str());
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
