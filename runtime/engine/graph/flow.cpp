#include "runtime/engine/graph/flow.hpp"

#include <algorithm>

#include "runtime/engine/graph/paths.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/support/sort.hpp"

namespace weft {

Flow::Flow(const Topology& topology, std::span<const Number> capacities, const Budget& budget,
           std::span<const Number> back)
    : topology_(topology),
      budget_(budget),
      incidence_(topology),
      is_source_(topology.node_count),
      is_reached_(topology.node_count),
      onward_(topology.node_count) {
  // Rounding would let a small cut hide behind a large flow.
  const auto exactly = [](const Number& capacity) {
    return capacity.kind() == Number::Kind::real && capacity.is_finite() ? fraction(capacity, 1)
                                                                         : capacity;
  };
  for (std::size_t edge = 0; edge < capacities.size(); ++edge) {
    const Number along = exactly(capacities[edge]);
    const Number against = back.empty() ? along : exactly(back[edge]);
    room_.insert(room_.end(), {along, against});
    has_room_.insert(has_room_.end(), {along > 0, against > 0});
    is_barred_.insert(is_barred_.end(), {along == 0 && against > 0, against == 0 && along > 0});
  }
}

std::optional<NodeIndex> Flow::search(NodeIndex sink) {
  for (const NodeIndex node : reached_) {
    is_reached_[node] = false;
  }
  reached_ = {sink};
  is_reached_[sink] = true;
  for (std::size_t i = 0; i < reached_.size(); ++i) {
    const NodeIndex node = reached_[i];
    for (const auto [before, edge] : incidence_[node]) {
      if (!is_reached_[before] && has_room({node, edge})) {
        onward_[before] = {node, edge};
        if (is_source_[before]) {
          return before;
        }
        is_reached_[before] = true;
        reached_.push_back(before);
      }
    }
  }
  return std::nullopt;
}

Number Flow::fill(NodeIndex sink, const Number& enough) {
  Number sent = 0;
  while (sent < enough) {
    budget_.poll();
    const auto source = search(sink);
    if (!source) {
      break;
    }
    Number amount = enough - sent;
    for (NodeIndex node = *source; node != sink; node = onward_[node].to) {
      amount = std::min(amount, room_[direction(onward_[node])]);
    }
    if (!amount.is_finite()) {
      return amount;
    }
    for (NodeIndex node = *source; node != sink; node = onward_[node].to) {
      const std::size_t along = direction(onward_[node]);
      room_[along] = room_[along] - amount;
      room_[along ^ 1U] = room_[along ^ 1U] + amount;
      has_room_[along] = room_[along] > 0;
      has_room_[along ^ 1U] = true;
    }
    sent = sent + amount;
  }
  return sent;
}

std::vector<EdgeIndex> Flow::cut() const {
  std::vector<EdgeIndex> edges;
  for (const NodeIndex node : reached_) {
    for (const auto [other, edge] : incidence_[node]) {
      if (!is_reached_[other] && !is_barred_[direction({node, edge})]) {
        edges.push_back(edge);
      }
    }
  }
  std::sort(edges.begin(), edges.end());
  return edges;
}

Cut least_cut(const Topology& topology, std::span<const Number> capacities,
              std::span<const NodeIndex> terminals, const Budget& budget,
              std::span<const Number> back) {
  // Nearest first, so that each sink finds a source close by.
  const std::vector<Number> hops =
      shortest_paths(topology, std::vector<Number>(capacities.size(), 1), terminals.front(), budget)
          .distances;
  std::vector<NodeIndex> sinks(terminals.begin() + 1, terminals.end());
  sort_stably(sinks, [&](NodeIndex a, NodeIndex b) { return hops[a] < hops[b]; });
  if (!sinks.empty() && !hops[sinks.back()].is_finite()) {
    return {0, {}};
  }
  Flow flow(topology, capacities, budget, back);
  flow.add_source(terminals.front());
  Number least = Number::infinity();
  Cut cut;
  std::vector<bool> is_back;
  for (const NodeIndex sink : sinks) {
    if (Number sent = flow.fill(sink, least); sent < least) {
      least = std::move(sent);
      cut = {0, flow.cut()};
      is_back.clear();
      for (const EdgeIndex edge : cut.edges) {
        is_back.push_back(!back.empty() && flow.is_on_sink_side(topology.edges[edge].from));
      }
    }
    flow.add_source(sink);
  }
  for (std::size_t i = 0; i < cut.edges.size(); ++i) {
    cut.weight = cut.weight + (is_back[i] ? back : capacities)[cut.edges[i]];
  }
  return cut;
}

}  // namespace weft
