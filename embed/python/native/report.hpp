#pragma once

#include "embed/python/native/python.hpp"

namespace weft::python {

/// The text, the page and the record of `weft report` with these words. If there is a network, it
/// stands for the file, and a site is named by its place in `sites`.
nb::tuple make_report(const nb::list& words, nb::handle network, const nb::list& sites);

}  // namespace weft::python
