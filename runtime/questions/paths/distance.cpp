#include <algorithm>

#include "runtime/engine/graph/paths.hpp"
#include "runtime/questions/terminals.hpp"

namespace weft {
namespace {

struct Distance {
  using Summary = Number;

  static Number arc(const Arc& arc) { return arc.length(); }
  static Number series(const Number& a, const Number& b) { return a + b; }
  static Number parallel(const Number& a, const Number& b) { return std::min(a, b); }

  [[nodiscard]] Number between(const Topology& topology, std::span<const Number> lengths,
                               const std::vector<NodeIndex>& terminals) const {
    return shortest_paths(topology, lengths, terminals.front(), budget).distances[terminals.back()];
  }

  [[nodiscard]] Number graph(const Topology& topology, std::span<const Number> lengths,
                             Scope /*scope*/) const {
    return between(topology, lengths, end_nodes(topology));
  }

  const Budget& budget;
};

}  // namespace

Number distance(const Network& network, const Terminals& terminals, const Budget& budget) {
  const auto [from, to] = terminal_pair(network, terminals, "a distance");
  return fold_between(network, simplest(network, Terminals::listed({from, to})), Distance{budget},
                      budget);
}

}  // namespace weft
