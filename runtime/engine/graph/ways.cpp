#include "runtime/engine/graph/ways.hpp"

#include "runtime/engine/graph/blocks.hpp"
#include "runtime/network/incidence.hpp"

namespace weft {
namespace {

/// For each edge, the directions that lead into the root or a source, or out of an only terminal.
std::vector<Directions> pointless_directions(const Topology& topology, NodeIndex root,
                                             std::span<const NodeIndex> terminals) {
  std::vector<bool> is_source(topology.node_count);
  for (const auto [from, to] : topology.edges) is_source[to] = is_source[to] || from == root;
  const auto is_pointless = [&](NodeIndex tail, NodeIndex head) {
    return tail != root &&
           (head == root || is_source[head] || (terminals.size() == 1 && tail == terminals[0]));
  };
  std::vector<Directions> pointless;
  pointless.reserve(topology.edges.size());
  for (const auto [from, to] : topology.edges) {
    pointless.push_back((is_pointless(from, to) ? forwards : 0) |
                        (is_pointless(to, from) ? backwards : 0));
  }
  return pointless;
}

}  // namespace

std::vector<bool> spread(const Topology& topology, std::span<const Directions> can,
                         std::vector<NodeIndex> starts, bool against) {
  const Incidence incidence(topology);
  std::vector<bool> is_met(topology.node_count);
  for (const NodeIndex node : starts) is_met[node] = true;
  while (!starts.empty()) {
    const NodeIndex node = starts.back();
    starts.pop_back();
    for (const auto [next, edge] : incidence[node]) {
      const Directions needed =
          (topology.edges[edge].from == node) != against ? forwards : backwards;
      if ((can[edge] & needed) == 0 || is_met[next]) continue;
      is_met[next] = true;
      starts.push_back(next);
    }
  }
  return is_met;
}

std::vector<Directions> useful_directions(const Topology& topology, std::span<const Directions> can,
                                          NodeIndex root, std::span<const NodeIndex> terminals) {
  std::vector<Directions> useful = pointless_directions(topology, root, terminals);
  for (std::size_t edge = 0; edge < useful.size(); ++edge) useful[edge] = can[edge] & ~useful[edge];
  const std::vector<bool> is_fed = spread(topology, useful, {root}, false);
  const std::vector<bool> leads_on =
      terminals.empty() ? std::vector(topology.node_count, true)
                        : spread(topology, useful, {terminals.begin(), terminals.end()}, true);
  for (std::size_t edge = 0; edge < useful.size(); ++edge) {
    const auto [from, to] = topology.edges[edge];
    useful[edge] &= (is_fed[from] && leads_on[to] ? forwards : 0) |
                    (is_fed[to] && leads_on[from] ? backwards : 0);
  }
  return useful;
}

std::vector<Directions> harmless_directions(const Topology& topology,
                                            std::span<const Directions> useful, NodeIndex root,
                                            std::span<const NodeIndex> terminals,
                                            const Budget& budget) {
  std::vector<Directions> harmless = pointless_directions(topology, root, terminals);
  // A bridge that is useful in one direction leads away from the root, and no way comes back by it.
  for (const Block& block : blocks_of(topology, budget)) {
    const EdgeIndex edge = block.edges.front();
    if (block.edges.size() == 1 && useful[edge] != both_ways) {
      harmless[edge] = both_ways ^ useful[edge];
    }
  }
  return harmless;
}

}  // namespace weft
