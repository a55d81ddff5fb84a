#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "runtime/network/topology.hpp"

namespace weft {

/// How a summary will be used.
enum class Scope : std::uint8_t {
  /// As a part that meets the rest at its source and sink.
  port,
  /// On its own. The algebra may then ignore the ends, which is often much less work.
  whole,
};

/// A graph whose parts have been summed up.
template <class Port, class Multiport>
struct Layout {
  const Topology& topology;
  /// One for each edge, and one for each hyperedge.
  std::span<const Port> ports;
  std::span<const Multiport> multiports{};
};

/// The source and the sink of a topology that has them.
inline std::vector<NodeIndex> end_nodes(const Topology& topology) {
  return {topology.ends.value().from, topology.ends.value().to};
}

/// The nodes that a summary must tell about.
inline std::vector<NodeIndex> kept_ends(const Topology& topology, Scope scope) {
  return scope == Scope::port ? end_nodes(topology) : std::vector<NodeIndex>();
}

}  // namespace weft
