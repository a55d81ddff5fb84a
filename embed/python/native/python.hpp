#pragma once

#include <nanobind/nanobind.h>
#include <unistd.h>

#include <string>
#include <string_view>

namespace weft::python {

namespace nb = nanobind;

/// What the native code uses of the package's Python. It is never freed, as Python may end first.
struct Package {
  nb::object network;
  nb::object table;
  nb::object plain;
  nb::object fraction;
  nb::object decimal;
  nb::object limits;
  nb::object console;
};

const Package& package();

/// Takes over the result of a function of Python's C API, or throws its error.
inline nb::object checked(PyObject* result) {
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

/// Valid while the string is.
std::string_view text_of(nb::handle string);
/// A message may quote bytes that are no UTF-8.
nb::object to_str(std::string_view text);

inline std::string shown(nb::handle object) { return std::string(text_of(nb::repr(object))); }

inline void check_signals() {
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

/// While Python ends, it unwinds any other thread that asks for the GIL. Inside a destructor, that
/// would abort the process. So such a thread waits for the end instead.
template <class Ask>
auto ask_for_gil(const Ask& ask) noexcept {
  try {
    return ask();
  } catch (...) {
    while (true) pause();
  }
}

class WithGil {
 public:
  WithGil() = default;
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;
  ~WithGil() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_ = ask_for_gil(PyGILState_Ensure);
};

class WithoutGil {
 public:
  WithoutGil() = default;
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() {
    ask_for_gil([this] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

}  // namespace weft::python
