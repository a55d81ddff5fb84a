#include "runtime/engine/plan/join_tree.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

namespace weft {
namespace {

using Counts = std::array<double, 2 * max_slots + 1>;

/// The partitions of n nodes in which no blocks cross.
constexpr Counts catalan = [] {
  Counts counts{1};
  for (std::size_t n = 1; n < counts.size(); ++n) {
    counts[n] = counts[n - 1] * static_cast<double>(4 * n - 2) / static_cast<double>(n + 1);
  }
  return counts;
}();

/// All partitions of n nodes, by Bell's triangle. Past any exact table, only the order matters.
constexpr Counts bell = [] {
  constexpr std::size_t exact = 24;
  Counts counts{1};
  Counts row{1};
  for (std::size_t n = 1; n < counts.size(); ++n) {
    if (n > exact) {
      counts[n] = 8 * counts[n - 1];
      continue;
    }
    double sum = counts[n] = row[n - 1];
    for (std::size_t i = 0; i < n; ++i) {
      sum += std::exchange(row[i], sum);
    }
    row[n] = sum;
  }
  return counts;
}();

/// As std::pow for a whole exponent, and far quicker.
constexpr double power(double base, std::size_t exponent) {
  double product = 1;
  for (; exponent > 0; exponent /= 2, base *= base) product *= exponent % 2 == 1 ? base : 1;
  return product;
}

/// What it costs to add a state to a table, beyond the multiply-add that gives it.
constexpr double operations_for_a_state = 1;
/// A node that is down stands alone, so it does not quite double the states.
constexpr double states_for_a_failing_node = 1.5;

}  // namespace

PartMaker::PartMaker(const Topology& topology, const Demand& demand, bool is_planar)
    : topology_(topology),
      degrees_(topology.vertex_count()),
      is_terminal_(topology.vertex_count()),
      is_cause_(demand.can_fail),
      is_planar_(is_planar),
      one_way_share_(demand.one_way_share),
      drops_states_(demand.drops_states),
      states_for_each_node_(demand.states_for_each_node) {
  for (const Edge edge : topology.edges) {
    ++degrees_[edge.from];
    degrees_[edge.to] += edge.is_loop() ? 0 : 1;
  }
  for (PartIndex i = 0; i < topology.hyperedges.size(); ++i) {
    const Part leaf{Part::leaf, static_cast<PartIndex>(topology.edges.size() + i), {}};
    std::vector<Seat> own;
    add_vertices(leaf, own);
    for (const Seat place : own) degrees_[place.node] += 2;
  }
  if (topology.risk_count > 0) {
    is_cause_.resize(topology.node_count);
    is_cause_.resize(topology.vertex_count(), true);
    for (const EdgeRisks& edge : topology.edge_risks) {
      for (const std::uint32_t risk : edge.risks) ++degrees_[topology.node_count + risk];
    }
  }
  // An isolated node counts its own leaf as an edge.
  std::replace(degrees_.begin(), degrees_.end(), 0U, 1U);
  for (const NodeIndex node : demand.kept) {
    degrees_[node] += 2;
  }
  for (const NodeIndex node : demand.terminals) {
    is_terminal_[node] = true;
  }
}

std::pair<Step::Kind, std::uint32_t> PartMaker::identify(const Part& leaf) const {
  const auto edges = static_cast<std::uint32_t>(topology_.edges.size());
  const auto all_edges = static_cast<std::uint32_t>(edges + topology_.hyperedges.size());
  if (leaf.right < edges) return {Step::Kind::edge, leaf.right};
  if (leaf.right < all_edges) return {Step::Kind::hyperedge, leaf.right - edges};
  return {Step::Kind::node, leaf.right - all_edges};
}

void PartMaker::add_vertices(const Part& leaf, std::vector<Seat>& places) const {
  const auto [kind, index] = identify(leaf);
  const auto add = [&](NodeIndex vertex) { places.emplace_back().node = vertex; };
  if (kind == Step::Kind::hyperedge) {
    const std::vector<NodeIndex>& ends = topology_.hyperedges[index];
    for (auto end = ends.begin(); end != ends.end(); ++end) {
      if (std::find(ends.begin(), end, *end) == end) add(*end);
    }
  } else {
    const Edge edge = kind == Step::Kind::edge ? topology_.edges[index] : Edge{index, index};
    add(edge.from);
    if (!edge.is_loop()) add(edge.to);
  }
  if (kind == Step::Kind::edge && topology_.risk_count > 0) {
    for (const std::uint32_t risk : topology_.edge_risks[index].risks) {
      add(topology_.node_count + risk);
    }
  }
}

std::vector<Part> PartMaker::leaves() const {
  const std::size_t all_edges = topology_.edges.size() + topology_.hyperedges.size();
  std::vector<Part> parts;
  parts.reserve(2 * all_edges + 1);
  std::vector<bool> is_touched(topology_.vertex_count());
  std::vector<Seat> own;
  const auto add = [&](std::size_t index) {
    Part& part = parts.emplace_back();
    part.right = static_cast<PartIndex>(index);
    const bool is_hyperedge = identify(part).first == Step::Kind::hyperedge;
    own.clear();
    add_vertices(part, own);
    std::ranges::sort(own, {}, &Seat::node);
    for (const Seat place : own) {
      const NodeIndex node = place.node;
      touch(part, node, degrees_[node] - (is_hyperedge ? 2 : 1));
      is_touched[node] = true;
    }
    const double states = is_hyperedge ? bell[own.size()] * power(states_for_each_node_, own.size())
                          : states_for_each_node_ > 1 ? 3
                                                      : 2;
    predict(part, states * states_for_causes(part));
  };
  for (std::size_t edge = 0; edge < all_edges; ++edge) {
    add(edge);
  }
  for (NodeIndex node = 0; node < topology_.node_count; ++node) {
    if (!is_touched[node]) {
      add(all_edges + node);
    }
  }
  return parts;
}

void PartMaker::touch(Part& part, NodeIndex node, std::uint32_t outside) const {
  part.slots += is_risk(node) ? 0 : 1;
  part.causes += is_cause(node) ? 1 : 0;
  if (outside > 0) {
    // Field by field: a pair that is put together on the stack and then copied stalls the
    // processor.
    Part::BoundaryNode& end = part.boundary.emplace_back();
    end.node = node;
    end.outside = outside;
  } else if (is_terminal_[node]) {
    ++part.inner_terminals;
  }
}

void PartMaker::join(const Part& a, const Part& b, Part& joined) const {
  joined.boundary.clear();
  joined.slots = joined.causes = 0;
  joined.inner_terminals = a.inner_terminals + b.inner_terminals;
  double pairs = a.states * b.states;
  auto x = a.boundary.begin();
  auto y = b.boundary.begin();
  while (x != a.boundary.end() || y != b.boundary.end()) {
    if (y == b.boundary.end() || (x != a.boundary.end() && x->node < y->node)) {
      touch(joined, x->node, x->outside);
      ++x;
    } else if (x == a.boundary.end() || y->node < x->node) {
      touch(joined, y->node, y->outside);
      ++y;
    } else {
      touch(joined, x->node, x->outside + y->outside - degrees_[x->node]);
      // Only states that agree on a cause are paired.
      pairs /= is_live(*x) && is_live(*y) ? 2 : 1;
      ++x;
      ++y;
    }
  }
  predict(joined, pairs);
}

double PartMaker::states_for_causes(const Part& part) const {
  double states = 1;
  if (!has_causes()) return states;
  for (const auto end : part.boundary) {
    if (is_live(end)) states *= is_risk(end.node) ? 2 : states_for_a_failing_node;
  }
  return states;
}

void PartMaker::predict(Part& part, double pairs) const {
  std::size_t count = part.boundary.size();
  while (count > 0 && is_risk(part.boundary[count - 1].node)) --count;
  const auto nodes = static_cast<double>(count);
  double states =
      (is_planar_ ? catalan : bell)[std::min(count, bell.size() - 1)] * states_for_causes(part);
  if (states_for_each_node_ > 1) {
    states *= power(states_for_each_node_, count);
  }
  if (one_way_share_ > 0) {
    // What is reached, or reaches the last terminal, needs no more detail.
    if (part.inner_terminals == 0) states *= std::exp2(nodes * std::min(1.0, 4 * one_way_share_));
  } else if (part.inner_terminals > 0) {
    // An inner terminal may have reached any block, and there are about half as many as nodes.
    states *=
        std::min(power(0.5 + nodes / 2, part.inner_terminals), power(std::numbers::sqrt2, count));
  }
  if (drops_states_) {
    // What is left are the ways to cut a few nodes off, and few pairs of those are likely enough.
    const auto size = static_cast<double>(part.boundary.size());
    states = std::min(states, 1 + size * size * size);
    pairs = std::min(pairs, 4 * states * std::log2(1 + pairs / states));
  }
  part.states = std::clamp(states, 1.0, std::clamp(pairs, 1.0, 1e150));
  part.operations = pairs + operations_for_a_state * part.states;
}

std::optional<JoinTree> JoinTree::from_order(const PartMaker& maker,
                                             std::span<const NodeIndex> order, int slots,
                                             const Budget& budget) {
  // A part waits in the bucket of the first of its boundary nodes to go; else in the last bucket.
  const auto last = static_cast<std::uint32_t>(order.size());
  std::vector<std::uint32_t> turns(maker.topology().vertex_count(), last);
  for (std::uint32_t turn = 0; turn < last; ++turn) {
    turns[order[turn]] = turn;
  }
  JoinTree tree{.parts = maker.leaves()};
  std::vector<PartIndex> first_waiting(last + 1, Part::leaf);
  std::vector<PartIndex> next_waiting(2 * tree.parts.size());
  const auto wait = [&](PartIndex part) {
    std::uint32_t turn = last;
    for (const auto& [node, outside] : tree.parts[part].boundary) {
      turn = std::min(turn, turns[node]);
    }
    next_waiting[part] = std::exchange(first_waiting[turn], part);
  };
  for (PartIndex leaf = 0; leaf < tree.parts.size(); ++leaf) {
    if (tree.parts[leaf].causes > max_causes) return std::nullopt;
    wait(leaf);
  }
  std::vector<PartIndex> bucket;
  for (std::uint32_t turn = 0; turn <= last; ++turn) {
    budget.poll();
    bucket.clear();
    for (PartIndex part = first_waiting[turn]; part != Part::leaf; part = next_waiting[part]) {
      bucket.push_back(part);
    }
    if (bucket.empty()) {
      continue;
    }
    std::sort(bucket.begin(), bucket.end(), [&](PartIndex a, PartIndex b) {
      return std::pair(tree.parts[a].states, a) > std::pair(tree.parts[b].states, b);
    });
    tree.root = bucket.front();
    for (const PartIndex part : std::span(bucket).subspan(1)) {
      Part& joined = tree.parts.emplace_back();
      joined.left = tree.root;
      joined.right = part;
      maker.join(tree.parts[joined.left], tree.parts[part], joined);
      if (!joined.fits(slots)) {
        return std::nullopt;
      }
      tree.root = static_cast<PartIndex>(tree.parts.size() - 1);
    }
    if (turn < last) {
      wait(tree.root);
    }
  }
  for (const Part& part : tree.parts) {
    tree.operations += part.operations;
  }
  return tree;
}

std::vector<PartIndex> JoinTree::post_order() const {
  std::vector<PartIndex> order;
  order.reserve(parts.size());
  std::vector<PartIndex> pending{root};
  while (!pending.empty()) {
    const Part& part = parts[order.emplace_back(pending.back())];
    pending.pop_back();
    if (!part.is_leaf()) {
      const bool left_first = parts[part.left].states >= parts[part.right].states;
      pending.push_back(left_first ? part.left : part.right);
      pending.push_back(left_first ? part.right : part.left);
    }
  }
  std::reverse(order.begin(), order.end());
  return order;
}

void JoinTree::update(const PartMaker& maker) {
  operations = 0;
  for (const PartIndex index : post_order()) {
    Part& part = parts[index];
    if (!part.is_leaf()) {
      maker.join(parts[part.left], parts[part.right], part);
    }
    operations += part.operations;
  }
}

}  // namespace weft
