#include "cli/session.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "cli/interrupt.hpp"
#include "cli/terminal.hpp"
#include "runtime/support/resources.hpp"

namespace weft::cli {
namespace {

constexpr double seconds_before_progress = 1;
constexpr double seconds_between_draws = 0.1;
/// How long work has to notice that it must stop, and how far past its memory it may go meanwhile.
constexpr double seconds_of_grace = 3;
constexpr double memory_of_grace = 1.75;

}  // namespace

Session::Session(const Library& library, const Options& options)
    : interpreter_(library, options.arguments),
      is_interactive_(options.is_interactive()),
      shows_progress_(is_smart_terminal(stderr)),
      watch_(interpreter_.host().budget, Watch::Memory::total,
             [this](const Progress& progress) { observe(progress); }) {
  Host& host = interpreter_.host();
  host.files = disk_files();
  host.print = [this, stream = options.json ? stderr : stdout](std::string_view text) {
    write(stream, text);
  };
  host.warn = [this](std::string_view text, std::string_view hint) {
    write(stderr, fmt::format("warning: {}\n{}{}{}", text, hint.empty() ? "" : "  = hint: ", hint,
                              hint.empty() ? "" : "\n"));
  };
  const Resources resources = available_resources();
  host.budget.threads = options.limits.threads.value_or(resources.cores);
  host.budget.max_memory = options.limits.max_memory.value_or(default_max_memory(resources));
  host.budget.timeout = options.limits.timeout;
}

Status Session::run(const std::function<void()>& work) {
  stopped_at_.reset();
  try {
    const Watch::Shift shift(watch_);
    const InterruptScope scope(interpreter_.host().budget);
    work();
  } catch (...) {
    // The terminal has echoed "^C".
    if (shows_progress_ && status_of_failure() == Status::interrupted) drawn_at_ = 0;
    erase_progress();
    show_current_error();
    return status_of_failure();
  }
  erase_progress();
  return Status::success;
}

void Session::write(std::FILE* stream, std::string_view text) {
  const std::lock_guard lock(screen_);
  erase_progress();
  cli::write(stream, text);
}

void Session::exit(Status status) {
  watch_.close();
  std::exit(static_cast<int>(status));
}

void Session::erase_progress() {
  if (drawn_at_) std::fputs("\r\x1b[K", stderr);
  drawn_at_.reset();
}

void Session::observe(const Progress& progress) {
  if (!is_interactive_) end_if_stuck(progress);
  if (!shows_progress_ || progress.seconds < seconds_before_progress) return;
  // The work holds the screen for as long as a full pipe keeps it waiting.
  const std::unique_lock lock(screen_, std::try_to_lock);
  if (!lock || progress.seconds < drawn_at_.value_or(0) + seconds_between_draws) return;
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  if (foreground >= 0 && foreground != getpgrp()) return;
  std::fprintf(stderr, "\r%s", progress.activity);
  if (progress.share >= 0) std::fprintf(stderr, " %.0f%%", 100 * progress.share);
  std::fprintf(stderr, ", %.0f s, %zu MB\x1b[K", progress.seconds, progress.memory >> 20U);
  drawn_at_ = progress.seconds;
}

// Work that waits for a pipe, or is deep inside another library, cannot poll.
void Session::end_if_stuck(const Progress& progress) {
  if (!budget().interrupted()) return;
  if (!stopped_at_) stopped_at_ = progress.seconds;
  const bool is_swelling = budget().stop_reason() == Budget::Stop::memory &&
                           static_cast<double>(progress.memory) >
                               memory_of_grace * static_cast<double>(std::max(
                                                     budget().max_memory, std::size_t{64} << 20U));
  if (!is_swelling && progress.seconds < *stopped_at_ + seconds_of_grace) return;
  try {
    budget().poll();
  } catch (...) {
    // Standard error may be the pipe that is full. The alarm then ends the program.
    alarm(1);
    if (shows_progress_) std::fputs("\r\x1b[K", stderr);
    show_current_error();
  }
  std::_Exit(static_cast<int>(status_of_failure()));
}

Status Session::status_of_failure() {
  return budget().stop_reason() == Budget::Stop::interrupt ? Status::interrupted : Status::failure;
}

}  // namespace weft::cli
