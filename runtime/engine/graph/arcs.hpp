#pragma once

#include <span>
#include <vector>

#include "runtime/network/terms.hpp"

namespace weft {

/// One field, such as &Arc::length, of the ports of a network that is spelled out.
inline std::vector<Number> of_arcs(std::span<const Network> arcs,
                                   const Number& (Arc::*field)() const) {
  std::vector<Number> values;
  values.reserve(arcs.size());
  for (const Network& arc : arcs) values.push_back((as<Arc>(*arc).*field)());
  return values;
}

}  // namespace weft
