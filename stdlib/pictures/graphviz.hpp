#pragma once

#include <vector>

#include "runtime/eval/host.hpp"
#include "runtime/network/topology.hpp"
#include "stdlib/pictures/geometry.hpp"

namespace weft::pictures {

/// A place for each node. Graphviz runs as a child process, and sees only the nodes' numbers.
/// Throws Error if the host forbids that, or Graphviz is absent or fails.
std::vector<Point> graphviz_layout(const Topology& topology, const Host& host);

}  // namespace weft::pictures
