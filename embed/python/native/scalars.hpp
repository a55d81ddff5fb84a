#pragma once

#include <optional>

#include "embed/python/native/python.hpp"
#include "runtime/network/attributes.hpp"
#include "runtime/network/nodes.hpp"

namespace weft::python {

/// Of just a bool, an int, a float, a str, a Fraction or a Decimal, and of no subclass. Throws
/// Error for NaN.
std::optional<AttributeValue> read_scalar(nb::handle object);

/// Of just a str, or an int that is small enough.
std::optional<NodeId> read_node_id(nb::handle object);

/// A real is a float, or a Decimal where a float would lose digits.
nb::object write_number(const Number& number);

}  // namespace weft::python
