// All pairs. Every way between two nodes passes the same blocks, so their value is that of those
// blocks in series.
#include "runtime/questions/pairs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/engine/graph/arcs.hpp"
#include "runtime/engine/graph/blocks.hpp"
#include "runtime/engine/graph/flow.hpp"
#include "runtime/engine/graph/paths.hpp"
#include "runtime/engine/plan/plan.hpp"
#include "runtime/network/opening.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/number/text.hpp"
#include "runtime/questions/asymptotes/methods.hpp"
#include "runtime/questions/supply.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

constexpr std::uint64_t max_nodes = 50'000;

/// The values from one node of a block to each of its nodes.
template <class T>
using Rows = std::function<std::vector<T>(NodeIndex)>;

template <class T>
struct PairQuantity {
  /// Of a node with itself, and of two nodes with no path between them.
  T same;
  T apart;
  T (*series)(const T&, const T&);
  Rows<T> (*solve)(const Block&, std::vector<Network> arcs, const Budget&);
};

/// A node as one of the nodes of a block.
template <class T>
struct Membership {
  std::size_t block;
  NodeIndex index;
  /// Kept for a node that blocks share, since the ways from many others pass through it.
  std::vector<T> row{};
};

template <class T>
void visit_pairs(const Network& network, const PairQuantity<T>& quantity,
                 const PairVisitor<T>& visit, const Budget& budget) {
  require_none(*network, Feature::one_way_arcs, "a table of all pairs");
  if (size_of(*network).nodes > max_nodes) {
    throw OutOfReach(fmt::format("all pairs take at most {} nodes, and this network has {}",
                                 max_nodes, to_string(node_count(network, budget))));
  }
  const Activity activity(budget, "solving all pairs");
  const Opening opening = open_fully(*network, budget);
  const NodeIndex count = opening.topology.node_count;
  const std::vector<Block> blocks = blocks_of(opening.topology, budget);
  std::vector<Rows<T>> rows;
  std::vector<std::vector<Membership<T>>> memberships(count);
  for (const Block& block : blocks) {
    for (NodeIndex i = 0; i < block.nodes.size(); ++i) {
      memberships[block.nodes[i]].push_back({rows.size(), i});
    }
    rows.push_back(quantity.solve(block, block.select(opening.ports), budget));
  }
  double kept_bytes = 0;
  std::vector<T> values;
  // The nodes that are reached, each with the block that led to it.
  std::vector<std::pair<NodeIndex, std::size_t>> pending;
  const auto cross = [&](NodeIndex node, Membership<T>& entry) {
    const std::vector<NodeIndex>& nodes = blocks[entry.block].nodes;
    if (entry.row.empty()) {
      budget.require_memory(kept_bytes += sizeof(T) * nodes.size(), "the table of all pairs");
      entry.row = rows[entry.block](entry.index);
    }
    for (NodeIndex i = 0; i < nodes.size(); ++i) {
      if (i == entry.index) continue;
      values[nodes[i]] = quantity.series(values[node], entry.row[i]);
      if (memberships[nodes[i]].size() > 1) pending.emplace_back(nodes[i], entry.block);
    }
    if (memberships[node].size() == 1) {
      kept_bytes -= sizeof(T) * std::exchange(entry.row, {}).size();
    }
  };
  for (NodeIndex from = 0; from + 1 < count; ++from) {
    budget.poll();
    activity.reach(static_cast<double>(from) / count);
    values.assign(count, quantity.apart);
    values[from] = quantity.same;
    for (pending = {{from, blocks.size()}}; !pending.empty();) {
      const auto [node, behind] = pending.back();
      pending.pop_back();
      for (Membership<T>& entry : memberships[node]) {
        if (entry.block != behind) cross(node, entry);
      }
    }
    for (NodeIndex to = from + 1; to < count; ++to) visit(from, to, values[to]);
  }
}

/// Rows from a table that holds each pair once, in the row of its later node.
template <class T>
Rows<T> mirrored(std::vector<std::vector<T>> half) {
  return [half = std::move(half)](NodeIndex from) {
    std::vector<T> row = half[from];
    row.emplace_back();
    for (std::size_t to = from + 1; to < half.size(); ++to) row.push_back(half[to][from]);
    return row;
  };
}

Rows<Number> distances(const Block& block, std::vector<Network> arcs, const Budget& budget) {
  return [&, lengths = of_arcs(arcs, &Arc::length)](NodeIndex from) {
    return shortest_paths(block.topology, lengths, from, budget).distances;
  };
}

Rows<Leading> asymptotes(const Block& block, std::vector<Network> arcs, const Budget& budget) {
  return [&, terms = std::vector(arcs.size(), Leading{1, 1})](NodeIndex from) {
    return leading_paths(block.topology, terms, from, budget);
  };
}

/// Gusfield's method: one flow for each node makes a tree that has the same least cuts.
Rows<Number> cut_weights(const Block& block, std::vector<Network> arcs, const Budget& budget) {
  const Topology& topology = block.topology;
  const std::vector<Number> capacities = of_arcs(arcs, &Arc::capacity);
  budget.require_memory(0.5 * sizeof(Number) * std::pow(topology.node_count, 2),
                        "the table of all pairs");
  const Flow empty(topology, capacities, budget);
  std::vector<NodeIndex> parents(topology.node_count);
  std::vector<std::vector<Number>> half(topology.node_count);
  for (NodeIndex node = 1; node < topology.node_count; ++node) {
    const NodeIndex parent = parents[node];
    Flow flow = empty;
    flow.add_source(parent);
    Number weight = Number::infinity();
    if (flow.fill(node, weight).is_finite()) {
      weight = 0;
      for (const EdgeIndex edge : flow.cut()) weight = weight + capacities[edge];
      for (const NodeIndex other : flow.sink_side()) {
        if (other > node && parents[other] == parent) parents[other] = node;
      }
    }
    for (NodeIndex other = 0; other < node; ++other) {
      const auto [first, last] = std::minmax(other, parent);
      half[node].push_back(other == parent ? weight : std::min(weight, half[last][first]));
    }
  }
  return mirrored(std::move(half));
}

/// From one node to each, within the work that a row of all pairs may take.
std::vector<Chance<Real>> reliabilities_from(Position from, const Network& network,
                                             const Budget& budget) {
  const auto count = static_cast<double>(size_of(*network).nodes);
  std::vector<Chance<Real>> row;
  try {
    for (const Downtime& node :
         supply({network, Terminals::all(), budget, {}, {from}}, max_table_operations / count)) {
      row.push_back(node.chance);
    }
  } catch (const OutOfReach& refusal) {
    throw OutOfReach(refusal.what(), R"(of: "reliability_asymptote" works at any width)");
  }
  return row;
}

Rows<Chance<Real>> reliabilities(const Block& block, std::vector<Network> arcs,
                                 const Budget& budget) {
  return [&budget, network = make_numbered_graph(block.topology, std::move(arcs))](NodeIndex from) {
    return reliabilities_from(from, network, budget);
  };
}

}  // namespace

void pair_distances(const Network& network, const PairVisitor<Number>& visit,
                    const Budget& budget) {
  const auto series = [](const Number& a, const Number& b) { return a + b; };
  visit_pairs<Number>(network, {0, Number::infinity(), series, distances}, visit, budget);
}

void pair_cut_weights(const Network& network, const PairVisitor<Number>& visit,
                      const Budget& budget) {
  const auto series = [](const Number& a, const Number& b) { return std::min(a, b); };
  visit_pairs<Number>(network, {Number::infinity(), 0, series, cut_weights}, visit, budget);
}

void pair_reliabilities(const Network& network, const PairVisitor<Chance<Real>>& visit,
                        const Budget& budget) {
  if (network->has(Feature::dependence) && !network->has(Feature::one_way_arcs)) {
    // A risk may tie one block to another.
    const Network whole = expand(network, budget);
    for (Position from = 0; from + 1 < size_of(*whole).nodes; ++from) {
      const std::vector<Chance<Real>> row = reliabilities_from(from, whole, budget);
      for (Position to = from + 1; to < row.size(); ++to) visit(from, to, row[to]);
    }
    return;
  }
  const auto series = [](const Chance<Real>& a, const Chance<Real>& b) {
    return renormalised(both(a, b));
  };
  visit_pairs<Chance<Real>>(network, {{1, 0}, {0, 1}, series, reliabilities}, visit, budget);
}

void pair_asymptotes(const Network& network, const PairVisitor<Leading>& visit,
                     const Budget& budget) {
  require_none(*network, Feature::dependence, "an asymptote");
  const auto series = [](const Leading& a, const Leading& b) { return (a * b).rounded(); };
  visit_pairs<Leading>(network, {Leading::one(), {}, series, asymptotes}, visit, budget);
}

WorstPair worst_pair(const Network& network, const Budget& budget) {
  if (size_of(*network).nodes == 1) throw Error("this network has one node, and so no pair");
  WorstPair worst;
  const auto consider = [&](Position from, Position to, const Leading& term) {
    if (term.order > worst.term.order ||
        (term.order == worst.term.order && term.coefficient < worst.term.coefficient)) {
      worst = {from, to, term};
    }
  };
  pair_asymptotes(network, consider, budget);
  return worst;
}

}  // namespace weft
