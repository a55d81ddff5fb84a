#include "embed/python/native/scalars.hpp"

#include <cmath>

#include "runtime/number/big.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft::python {
namespace {

std::optional<std::int64_t> small_integer(nb::handle integer) {
  int overflow = 0;
  const std::int64_t value = PyLong_AsLongLongAndOverflow(integer.ptr(), &overflow);
  return overflow == 0 ? std::optional(value) : std::nullopt;
}

// Big integers cross in hexadecimal, which is linear and which Python takes at any length.
Integer read_integer(nb::handle integer) {
  const nb::object digits = checked(PyNumber_ToBase(integer.ptr(), 16));
  require_integer_bits(4 * static_cast<double>(text_of(digits).size()));
  return Integer(std::string(text_of(digits)), 0);
}

nb::object write_integer(const Integer& integer) {
  return checked(PyLong_FromString(integer.get_str(16).c_str(), nullptr, 16));
}

[[noreturn]] void refuse_nan() { throw Error("NaN is not a value", "None stands for no value"); }

Number read_decimal(nb::handle decimal) {
  std::string text(text_of(nb::str(decimal)));
  if (text.ends_with("Infinity")) text.replace(text.find('I'), std::string::npos, "inf");
  const std::optional<Number> number = parse_number(text);
  if (!number) refuse_nan();
  return *number;
}

}  // namespace

std::optional<AttributeValue> read_scalar(nb::handle object) {
  PyObject* const raw = object.ptr();
  if (PyFloat_CheckExact(raw)) {
    if (std::isnan(PyFloat_AS_DOUBLE(raw))) refuse_nan();
    return Number(PyFloat_AS_DOUBLE(raw));
  }
  if (PyUnicode_CheckExact(raw)) return std::string(text_of(object));
  if (PyBool_Check(raw)) return raw == Py_True;
  if (PyLong_CheckExact(raw)) {
    const auto small = small_integer(object);
    return small ? Number(*small) : to_number(read_integer(object));
  }
  if (object.type().is(package().decimal)) return read_decimal(object);
  if (!object.type().is(package().fraction)) return std::nullopt;
  return to_number(
      Fraction(read_integer(object.attr("numerator")), read_integer(object.attr("denominator"))));
}

std::optional<NodeId> read_node_id(nb::handle object) {
  if (PyUnicode_CheckExact(object.ptr())) return std::string(text_of(object));
  const auto id = PyLong_CheckExact(object.ptr()) ? small_integer(object) : std::nullopt;
  if (!id || *id <= -node_id_limit || *id >= node_id_limit) return std::nullopt;
  return *id;
}

nb::object write_number(const Number& number) {
  if (const std::int64_t* small = number.if_int64()) return nb::int_(*small);
  if (const double* real = number.if_double()) return nb::float_(*real);
  if (number.is_integer()) return write_integer(to_integer(number));
  if (number.kind() == Number::Kind::real) return package().decimal(to_str(to_string(number)));
  const Fraction exact = to_fraction(number);
  return package().fraction(write_integer(exact.get_num()), write_integer(exact.get_den()));
}

}  // namespace weft::python
