#pragma once

#include "embed/python/native/python.hpp"
#include "runtime/network/network.hpp"

/// Another library's graph is read and written as one more format of file is.
namespace weft::python {

/// `graph` is a Foreign of _foreign.py, and `options` has the names of load's parameters.
Network read_graph(nb::handle graph, const nb::dict& options);

/// The tuple of _native.pyi.
nb::tuple write_graph(nb::handle network);

/// The places of each two names that `load` would take for the ends of links.
nb::list end_columns(const nb::list& names);

/// Whether a column's name is a word for a node, such as "ID" or "bus".
bool names_nodes(const nb::str& name);

}  // namespace weft::python
