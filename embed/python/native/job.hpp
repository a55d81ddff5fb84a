#pragma once

#include <functional>
#include <memory>

#include "runtime/eval/interpreter.hpp"

namespace weft::python {

struct Engine;

/// One call from Python. It borrows an interpreter that no other call uses meanwhile, so threads
/// and callbacks need no lock. All its methods need the GIL.
class Job {
 public:
  Job();
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job();

  [[nodiscard]] Interpreter& interpreter() const;
  [[nodiscard]] const Budget& budget() const { return interpreter().host().budget; }

  /// Does the work without the GIL, within the caller's limits, until Ctrl-C.
  void run(const std::function<void()>& work) const;

 private:
  std::unique_ptr<Engine> engine_;
};

}  // namespace weft::python
