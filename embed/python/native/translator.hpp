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
/// stand-ins and the origins of the networks that it has read, and the networks that it writes
/// inherit them: see _stand_ins.py.
class Translator {
 public:
  /// Takes in the stand-ins of an argument, if it is a network, for the arguments before it.
  void meet(nb::handle argument);
  /// A function in the result is valid while the translator is.
  Value read(nb::handle object, std::string_view parameter = {});

  /// Throws if a text means one thing in one network of the call, and another in another.
  [[nodiscard]] nb::object write_result(const Value& value) const;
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
  nb::object origin_ = nb::none();
  /// All but single arcs, which have no nodes or attributes of their own.
  nb::set networks_;
  std::list<Routine> callbacks_;
};

}  // namespace weft::python
