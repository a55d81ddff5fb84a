#pragma once

namespace weft::python {

/// Notices Ctrl-C while it lives on the main thread. Python's own handler only notes the signal for
/// the next line of Python, which is no use to a solve.
class CtrlC {
 public:
  CtrlC();
  CtrlC(const CtrlC&) = delete;
  CtrlC& operator=(const CtrlC&) = delete;
  ~CtrlC();

  /// Safe on any thread.
  [[nodiscard]] bool was_pressed() const;
  /// Whether it is on the main thread, and inside no other.
  [[nodiscard]] bool is_outermost() const { return is_outermost_; }

 private:
  unsigned earlier_presses_;
  bool is_on_main_thread_;
  bool is_outermost_;
};

}  // namespace weft::python
