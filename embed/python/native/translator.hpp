#pragma once

#include <list>
#include <string_view>

#include "embed/python/native/python.hpp"
#include "runtime/eval/routine.hpp"

namespace weft::python {

/// What a Network of Python holds.
struct Handle {
  Network network;
};

/// Turns the arguments of one call into values, and values into Python's objects. It knows the
/// stand-ins of the networks that it has read: see _stand_ins.py.
class Translator {
 public:
  /// Takes in the stand-ins of an argument, if it is a network, for the arguments before it.
  void meet(nb::handle argument);
  /// A function in the result is valid while the translator is.
  Value read(nb::handle object, std::string_view parameter = {});

  [[nodiscard]] nb::object write(const Value& value) const;
  [[nodiscard]] nb::object write_text(std::string_view text) const;

 private:
  Value read_list(nb::handle sequence, std::string_view parameter);
  Value read_record(nb::handle dict);
  Value read_function(nb::handle function);
  [[nodiscard]] nb::object write_list(const std::vector<Value>& items) const;
  [[nodiscard]] nb::object write_record(const Record& record) const;

  nb::object stand_ins_ = nb::none();
  /// Their dict from each text to what it stands for; null if there are none.
  nb::object originals_;
  std::list<Routine> callbacks_;
};

}  // namespace weft::python
