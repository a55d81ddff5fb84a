#pragma once

#include "runtime/network/topology.hpp"

namespace weft {

bool is_planar(const Topology& topology);

}  // namespace weft
