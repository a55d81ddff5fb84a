#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/network/network.hpp"
#include "runtime/support/budget.hpp"

/// A network as bytes, for pickle. Unlike a file, they keep its terms and what those share, so
/// their size is that of the description, and the copy is solved just as the original is.
namespace weft::python {

std::string pack(const Network& network, const Budget& budget);

/// Every string that the bytes would hold: ids, labels, names and attributes.
std::vector<std::string> texts_in(const Network& network, const Budget& budget);

/// The bytes are trusted, as any pickle must be. Throws Error for another version's.
Network unpack(std::string_view bytes, const Budget& budget);

}  // namespace weft::python
