#include "embed/python/native/job.hpp"

#include <pthread.h>

#include <exception>
#include <vector>

#include "embed/python/native/ctrl_c.hpp"
#include "embed/python/native/python.hpp"
#include "runtime/support/resources.hpp"
#include "runtime/support/watch.hpp"
#include "stdlib/topics/standard_library.hpp"

namespace weft::python {

struct Engine {
  Engine() {
    Host& host = interpreter.host();
    host.files = disk_files();
    host.print = [](std::string_view text) {
      const WithGil gil;
      package().console.attr("write")(to_str(text));
    };
    host.warn = [](std::string_view text, std::string_view hint) {
      const WithGil gil;
      package().console.attr("warn")(to_str(text), to_str(hint));
    };
  }

  void observe(const Progress& progress) {
    constexpr double seconds_between_shows = 0.25;
    if (ctrl_c->was_pressed()) interpreter.host().budget.interrupt();
    if (!ctrl_c->is_outermost() || progress.seconds < next_show) return;
    next_show = progress.seconds + seconds_between_shows;
    const WithGil gil;
    try {
      package().console.attr("show_progress")(progress.activity, progress.share, progress.seconds);
    } catch (nb::python_error& error) {
      error.discard_as_unraisable("showing Weft's progress");
    }
  }

  static constexpr double first_show = 1;

  Interpreter interpreter{standard_library()};
  /// Of the work in progress.
  const CtrlC* ctrl_c = nullptr;
  double next_show = first_show;
  Watch watch{interpreter.host().budget, Watch::Memory::gain,
              [this](const Progress& progress) { observe(progress); }};
};

namespace {

/// Each job that waits for a callback holds an interpreter and a thread.
constexpr int most_nested = 100;
thread_local int open_jobs = 0;

using Engines = std::vector<std::unique_ptr<Engine>>;

/// The GIL guards them. A forked child starts anew, since it lacks the threads of their watches.
Engines& idle_engines() {
  static Engines* idle = [] {
    pthread_atfork(nullptr, nullptr, [] { idle = new Engines; });
    return new Engines;
  }();
  return *idle;
}

void apply_limits(Budget& budget) {
  static const Resources machine = available_resources();
  PyObject* found = nullptr;
  PyContextVar_Get(package().limits.ptr(), nullptr, &found);
  const auto limits = nb::borrow<nb::tuple>(checked(found));
  const auto given_or = [&]<class T>(std::size_t place, T fallback) {
    return limits[place].is_none() ? fallback : nb::cast<T>(limits[place]);
  };
  budget.timeout = given_or(0, 0.0);
  budget.max_memory = given_or(1, default_max_memory(machine));
  budget.threads = given_or(2, machine.cores);
  budget.clear_interrupt();
}

}  // namespace

Job::Job() {
  if (open_jobs == most_nested) {
    PyErr_Format(PyExc_RecursionError, "callbacks call Weft more than %d deep", most_nested);
    throw nb::python_error();
  }
  Engines& idle = idle_engines();
  if (idle.empty()) idle.push_back(std::make_unique<Engine>());
  engine_ = std::move(idle.back());
  idle.pop_back();
  apply_limits(interpreter().host().budget);
  ++open_jobs;
}

Job::~Job() {
  --open_jobs;
  interpreter().reset();
  idle_engines().push_back(std::move(engine_));
}

Interpreter& Job::interpreter() const { return engine_->interpreter; }

void Job::run(const std::function<void()>& work) const {
  const CtrlC ctrl_c;
  // For a Ctrl-C that came just before.
  check_signals();
  engine_->ctrl_c = &ctrl_c;
  engine_->next_show = Engine::first_show;
  std::exception_ptr failure;
  bool is_interrupted = false;
  try {
    // The watch may ask for the GIL, so its shift starts and ends without that.
    const WithoutGil released;
    const Watch::Shift shift(engine_->watch);
    work();
  } catch (const nb::python_error&) {
    failure = std::current_exception();
  } catch (...) {
    failure = std::current_exception();
    is_interrupted = ctrl_c.was_pressed();
  }
  if (engine_->next_show != Engine::first_show) package().console.attr("erase_progress")();
  if (!failure) return;
  check_signals();
  if (!is_interrupted) std::rethrow_exception(failure);
  // The signal's handler raised nothing, but the work is lost.
  PyErr_SetNone(PyExc_KeyboardInterrupt);
  throw nb::python_error();
}

}  // namespace weft::python
