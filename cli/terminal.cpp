#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <vector>

#include "runtime/eval/failure.hpp"
#include "runtime/support/error.hpp"

namespace weft::cli {
namespace {

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

/// Paints the word "error:" and the underline.
std::string coloured(std::string_view rendered) {
  std::string out;
  for (const std::string_view line : lines_of(rendered)) {
    const bool is_underline = line.find_first_not_of(" |^") == std::string_view::npos;
    const std::size_t painted = out.empty() ? line.find(' ') : is_underline ? line.size() : 0;
    const std::size_t start = is_underline ? std::min(line.find('^'), painted) : 0;
    out += start == painted
               ? fmt::format("{}\n", line)
               : fmt::format("{}\x1b[1;31m{}\x1b[0m{}\n", line.substr(0, start),
                             line.substr(start, painted - start), line.substr(painted));
  }
  return out;
}

}  // namespace

void write(std::FILE* stream, std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stream) != text.size() || std::fflush(stream) != 0) {
    throw Error("cannot write the output: " + std::generic_category().message(errno));
  }
}

bool is_smart_terminal(std::FILE* stream) {
  return isatty(fileno(stream)) != 0 && variable("TERM") != "dumb";
}

void show_error(const Diagnostic& diagnostic) {
  const bool has_colour = is_smart_terminal(stderr) && variable("NO_COLOR").empty();
  std::fputs((has_colour ? coloured(diagnostic.render()) : diagnostic.render()).c_str(), stderr);
}

void show_current_error() { show_error(current_diagnostic()); }

std::string cut_to_screen(std::string_view text, bool cuts_lines) {
  winsize screen{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &screen) != 0) return std::string(text);
  // The input, the note on what is left out and the next prompt take rows too.
  const std::size_t rows = screen.ws_row == 0 ? 20 : std::max<std::size_t>(screen.ws_row, 8) - 4;
  const std::size_t columns = screen.ws_col == 0 ? 80 : std::max<std::size_t>(screen.ws_col, 20);
  constexpr std::string_view way_on = "print(ans) shows all";

  const std::vector<std::string_view> lines = lines_of(text);
  const std::size_t left_out = lines.size() > rows + 1 ? lines.size() - rows : 0;
  const std::size_t longest =
      cuts_lines
          ? columns
          : columns * std::max<std::size_t>(rows / std::max<std::size_t>(lines.size(), 1), 1);
  std::vector<std::string> shown;
  bool has_lost_ends = false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (left_out > 0 && i == rows - rows / 4) {
      shown.push_back(fmt::format("... {} more lines; {}", left_out, way_on));
      i += left_out;
    }
    const bool fits = count_characters(lines[i]) <= longest;
    shown.push_back(fits ? std::string(lines[i])
                         : fmt::format("{}...", first_characters(lines[i], longest - 3)));
    has_lost_ends = has_lost_ends || !fits;
  }
  if (has_lost_ends && left_out == 0) shown.push_back(fmt::format("... cut short; {}", way_on));
  return fmt::format("{}", fmt::join(shown, "\n"));
}

}  // namespace weft::cli
