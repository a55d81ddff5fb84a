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

/// The same against the direction of each arc, with `barred` for a one-way arc. Empty if all are
/// two-way.
inline std::vector<Number> against_arcs(std::span<const Network> arcs, std::vector<Number> along,
                                        const Number& barred) {
  bool is_two_way = true;
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    if (!arcs[i]->has(Feature::one_way_arcs)) continue;
    along[i] = barred;
    is_two_way = false;
  }
  return is_two_way ? std::vector<Number>() : along;
}

}  // namespace weft
