#include "embed/python/native/ctrl_c.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace weft::python {
namespace {

std::atomic<unsigned> presses = 0;
struct sigaction pythons_action;
/// These two are the main thread's.
int open_scopes = 0;
bool is_listening = false;

void count_press(int signal) {
  pythons_action.sa_handler(signal);
  ++presses;
}

bool on_main_thread() {
  // The thread that forks is the child's main thread, so only a yes can be remembered.
  thread_local bool is_main = false;
  return is_main = is_main || gettid() == getpid();
}

void listen() {
  sigaction(SIGINT, nullptr, &pythons_action);
  is_listening = pythons_action.sa_handler != SIG_IGN && pythons_action.sa_handler != SIG_DFL &&
                 (pythons_action.sa_flags & SA_SIGINFO) == 0;
  struct sigaction own = pythons_action;
  own.sa_handler = count_press;
  if (is_listening) sigaction(SIGINT, &own, nullptr);
}

}  // namespace

CtrlC::CtrlC()
    : earlier_presses_(presses),
      is_on_main_thread_(on_main_thread()),
      is_outermost_(is_on_main_thread_ && open_scopes++ == 0) {
  if (is_outermost_) listen();
}

CtrlC::~CtrlC() {
  if (is_on_main_thread_) --open_scopes;
  if (is_outermost_ && is_listening) sigaction(SIGINT, &pythons_action, nullptr);
}

bool CtrlC::was_pressed() const { return is_on_main_thread_ && presses != earlier_presses_; }

}  // namespace weft::python
