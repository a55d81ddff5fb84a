#include "stdlib/report/explorer.hpp"

#include <algorithm>
#include <numeric>

#include "runtime/engine/graph/parts.hpp"
#include "runtime/support/sort.hpp"

namespace weft::report {

bool can_work(const Network& arc) {
  const Probability probability = as<Arc>(*arc).probability();
  return !probability.is_known() || probability.p() > 0;
}

Explorer::Explorer(const Graph& graph, const Budget& budget)
    : graph_(graph), budget_(budget), incidence_(graph.shape->topology) {
  for (const Network& arc : graph.ports) is_absent_.push_back(!can_work(arc));
}

std::vector<bool> Explorer::reached(std::span<const NodeIndex> starts, const Damage& damage) const {
  budget_.poll();
  const Topology& topology = graph_.shape->topology;
  std::vector<bool> is_down = is_absent_;
  for (const EdgeIndex arc : damage.arcs) is_down[arc] = true;
  std::vector<bool> is_seen(topology.node_count);
  for (const NodeIndex node : damage.nodes) is_seen[node] = true;
  std::vector<NodeIndex> waiting;
  const auto visit = [&](NodeIndex node) {
    if (!is_seen[node]) waiting.push_back(node);
    is_seen[node] = true;
  };
  std::ranges::for_each(starts, visit);
  while (!waiting.empty()) {
    const NodeIndex node = waiting.back();
    waiting.pop_back();
    for (const auto [next, arc] : incidence_[node]) {
      const bool is_against =
          topology.edges[arc].to == node && graph_.ports[arc]->has(Feature::one_way_arcs);
      if (!is_down[arc] && !is_against) visit(next);
    }
  }
  for (const NodeIndex node : damage.nodes) is_seen[node] = false;
  return is_seen;
}

NodeIndex Explorer::hub() const {
  const Topology& topology = graph_.shape->topology;
  Parts parts(topology.node_count);
  for (EdgeIndex arc = 0; arc < is_absent_.size(); ++arc) {
    if (!is_absent_[arc]) parts.join(topology.edges[arc]);
  }
  std::vector<std::int64_t> sizes(topology.node_count);
  std::vector<NodeIndex> firsts(topology.node_count);
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    if (sizes[parts.root(node)]++ == 0) firsts[parts.root(node)] = node;
  }
  std::vector<NodeIndex> order(topology.node_count);
  std::iota(order.begin(), order.end(), 0);
  sort_stably(order, {}, [&](NodeIndex node) {
    return std::tuple(-sizes[parts.root(node)], firsts[parts.root(node)],
                      -std::ssize(incidence_[node]));
  });
  NodeIndex best = order.front();
  std::int64_t most = 0;
  // A node reaches no more than its part holds, nor than a node that reaches it.
  std::vector<bool> is_outdone(topology.node_count);
  for (const NodeIndex node : order) {
    if (sizes[parts.root(node)] <= most) break;
    if (is_outdone[node]) continue;
    const std::vector<bool> is_reached = reached({&node, 1});
    std::transform(is_reached.begin(), is_reached.end(), is_outdone.begin(), is_outdone.begin(),
                   std::logical_or());
    if (const std::int64_t count = std::ranges::count(is_reached, true); count > most) {
      std::tie(best, most) = std::pair(node, count);
    }
  }
  return best;
}

bool Explorer::are_neighbours(NodeIndex a, NodeIndex b) const {
  return std::ranges::count(incidence_[a], b, &Incidence::Way::to) > 0;
}

Damage damage_of(std::span<const FailingPart> parts, std::span<const ListedRisk> risks) {
  Damage damage;
  for (const FailingPart& part : parts) {
    if (part.kind == FailingPart::Kind::risk) {
      std::ranges::copy(risks[part.index].arcs, std::back_inserter(damage.arcs));
      std::ranges::copy(risks[part.index].nodes, std::back_inserter(damage.nodes));
    } else {
      (part.kind == FailingPart::Kind::node ? damage.nodes : damage.arcs).push_back(part.index);
    }
  }
  return damage;
}

}  // namespace weft::report
