#include <algorithm>

#include "runtime/engine/fold.hpp"
#include "runtime/engine/graph/parts.hpp"
#include "runtime/questions/limit_laws.hpp"

namespace weft {
namespace {

/// The failed arcs of a port, and the parts that it has while none has failed.
struct Census {
  Real failed;
  Real variance;
  /// The parts that hold neither end.
  Number inner_parts = 0;
  bool is_joined = true;

  [[nodiscard]] Census plus(const Census& other, int new_parts, bool joined) const {
    return {failed + other.failed, variance + other.variance,
            inner_parts + other.inner_parts + new_parts, joined};
  }
};

struct Censuses {
  using Summary = Census;

  static Census arc(const Arc& arc) {
    const Real q = arc.probability().q().real();
    return {q, arc.probability().p().real() * q};
  }

  static Census series(const Census& a, const Census& b) {
    return a.plus(b, a.is_joined || b.is_joined ? 0 : 1, a.is_joined && b.is_joined);
  }
  static Census parallel(const Census& a, const Census& b) {
    return a.plus(b, 0, a.is_joined || b.is_joined);
  }
  static Census attach(const Census& a, const Census& b) {
    return a.plus(b, b.is_joined ? 0 : 1, a.is_joined);
  }

  static Census graph(const Topology& topology, std::span<const Census> ports, Scope /*scope*/) {
    Parts parts(topology.node_count);
    Census total;
    for (std::size_t i = 0; i < ports.size(); ++i) {
      total = total.plus(ports[i], 0, true);
      if (ports[i].is_joined) parts.join(topology.edges[i]);
    }
    const bool is_apart = topology.ends && parts.join(*topology.ends);
    return total.plus({}, static_cast<int>(parts.count()) - 1, !is_apart);
  }
};

}  // namespace

ComponentBounds component_bounds(const Network& network, const Budget& budget) {
  const Census census = fold(network, Censuses(), Scope::whole, budget);
  const Number parts = census.inner_parts + (census.is_joined ? 1 : 2);
  const Number rank = arc_count(network, budget) - node_count(network, budget) + parts;
  return {{census.failed, census.variance},
          rank,
          std::max(parts.real(), census.failed + (parts - rank).real()),
          census.failed + parts.real()};
}

}  // namespace weft
