#pragma once

#include "stdlib/files/contents.hpp"
#include "stdlib/files/text.hpp"

namespace weft::formats::geojson {

/// A point for each node, and a straight line for each arc.
void write_network(const Contents& contents, Text& out);

}  // namespace weft::formats::geojson
