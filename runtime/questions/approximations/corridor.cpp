#include "runtime/questions/approximations/corridor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/engine/graph/parts.hpp"

namespace weft {
namespace {

constexpr double warming = 0.25;
constexpr double hottest = 2;
/// It has grown enough when the graph has no way round so many cuts in a row.
constexpr int true_cuts_in_a_row = 100;
/// What a flow spends on an edge, in the multiply-adds of a table.
constexpr double work_of_a_flow = 10;
/// The most that all flows may spend, for each edge of the graph.
constexpr double work_for_an_edge = 10'000;
/// With more than this share of the edges, it is no quicker than the graph.
constexpr double largest_share = 2.0 / 3;

double rate_of(Mass q) { return static_cast<double>(-std::log(q)); }

}  // namespace

Corridor::Corridor(const Flat<Mass>& graph, double most_work, const Budget& budget)
    : graph_(graph),
      budget_(budget),
      incidence_(graph.topology),
      work_left_(
          std::min(most_work, work_for_an_edge * static_cast<double>(graph.topology.edges.size()))),
      places_(graph.topology.node_count),
      sides_(graph.topology.node_count),
      has_edge_(graph.topology.edges.size()),
      halves_(graph.chances.empty() ? 1 : 2) {
  for (const NodeIndex node : graph.terminals) take_node(node);
}

bool Corridor::widen() {
  do {
    for (int true_cuts = 0; true_cuts < true_cuts_in_a_row;) {
      work_left_ -=
          work_of_a_flow * static_cast<double>(rates_.size() * (graph_.terminals.size() - 1));
      if (temperature_ > hottest || work_left_ < 0) return false;
      draw_cut();
      true_cuts = go_round() ? 0 : true_cuts + 1;
    }
    temperature_ += warming;
  } while (std::exchange(size_before_, rates_.size()) == rates_.size());
  return static_cast<double>(std::ranges::count(has_edge_, true)) <
         largest_share * static_cast<double>(has_edge_.size());
}

/// Finds a least cut, where each rate is lowered by Gumbel's noise, and sets the sides by it.
void Corridor::draw_cut() {
  std::vector<Number> capacities;
  capacities.reserve(rates_.size());
  for (const double rate : rates_) {
    const double noisy = rate + temperature_ * std::log(-std::log1p(-random_.uniform()));
    // Coarse capacities need few paths to fill them.
    capacities.emplace_back(std::llround(std::clamp(noisy, 1.0, 1e9)));
  }
  Flow flow(flows_, capacities, budget_, std::vector<Number>(halves_ == 1 ? 0 : rates_.size()));
  flow.add_source(way_out(graph_.terminals.front()));
  Number least = Number::infinity();
  for (const NodeIndex sink : std::span(graph_.terminals).subspan(1)) {
    if (Number sent = flow.fill(way_in(sink), least); sent < least) {
      least = std::move(sent);
      for (const NodeIndex node : nodes_) {
        sides_[node] = flow.is_on_sink_side(way_in(node))    ? Side::far
                       : flow.is_on_sink_side(way_out(node)) ? Side::down
                                                             : Side::near;
      }
    }
    flow.add_source(way_in(sink));
  }
}

/// Takes in a shortest way from the far side to the near one, if the graph has any.
bool Corridor::go_round() {
  struct Arrival {
    NodeIndex node;
    EdgeIndex edge;
    std::size_t from;
  };
  std::vector<Arrival> queue;
  for (const NodeIndex node : nodes_) {
    if (sides_[node] == Side::far) queue.push_back({node, 0, 0});
  }
  const std::size_t starts = queue.size();
  std::vector<bool> is_reached(sides_.size());
  for (std::size_t i = 0; i < queue.size(); ++i) {
    if (sides_[queue[i].node] == Side::near) {
      for (std::size_t j = i; j >= starts; j = queue[j].from) take_edge(queue[j].edge);
      return true;
    }
    for (const auto [next, edge] : incidence_[queue[i].node]) {
      const bool is_free = sides_[next] == Side::outside || sides_[next] == Side::near;
      if (has_edge_[edge] || !is_free || is_reached[next]) continue;
      is_reached[next] = true;
      queue.push_back({next, edge, i});
    }
  }
  return false;
}

void Corridor::take_node(NodeIndex node) {
  if (sides_[node] != Side::outside) return;
  sides_[node] = Side::near;
  places_[node] = static_cast<NodeIndex>(nodes_.size());
  nodes_.push_back(node);
  flows_.node_count += halves_;
  if (halves_ == 1) return;
  flows_.edges.push_back({way_in(node), way_out(node)});
  rates_.push_back(rate_of(graph_.chances[node].q));
}

void Corridor::take_edge(EdgeIndex edge) {
  auto [from, to] = graph_.topology.edges[edge];
  take_node(from);
  take_node(to);
  has_edge_[edge] = true;
  for (NodeIndex half = 0; half < halves_; ++half, std::swap(from, to)) {
    flows_.edges.push_back({way_out(from), way_in(to)});
    rates_.push_back(rate_of(graph_.ports[edge].chance().q));
  }
}

Flat<Mass> Corridor::alone() const {
  Flat<Mass> part;
  part.topology.node_count = static_cast<NodeIndex>(nodes_.size());
  for (const NodeIndex node : graph_.terminals) part.terminals.push_back(places_[node]);
  for (const NodeIndex node : nodes_) {
    if (!graph_.chances.empty()) part.chances.push_back(graph_.chances[node]);
  }
  for (EdgeIndex edge = 0; edge < has_edge_.size(); ++edge) {
    if (!has_edge_[edge]) continue;
    const auto [from, to] = graph_.topology.edges[edge];
    part.topology.edges.push_back({places_[from], places_[to]});
    part.ports.push_back(graph_.ports[edge]);
  }
  return part;
}

Flat<Mass> Corridor::with_perfect_rest() const {
  const Topology& whole = graph_.topology;
  const auto is_outside = [&](NodeIndex node) { return sides_[node] == Side::outside; };
  Flat<Mass> part = alone();
  // Each piece of the rest becomes one node that never fails.
  Parts pieces(whole.node_count);
  for (const Edge edge : whole.edges) {
    if (is_outside(edge.from) && is_outside(edge.to)) pieces.join(edge);
  }
  std::vector<NodeIndex> places = places_;
  for (NodeIndex node = 0; node < whole.node_count; ++node) {
    if (is_outside(node) && pieces.root(node) == node) places[node] = part.topology.node_count++;
  }
  if (!part.chances.empty()) part.chances.resize(part.topology.node_count, {1, 0});
  for (EdgeIndex edge = 0; edge < has_edge_.size(); ++edge) {
    const Edge ends{places[pieces.root(whole.edges[edge].from)],
                    places[pieces.root(whole.edges[edge].to)]};
    if (has_edge_[edge] || ends.is_loop()) continue;
    part.topology.edges.push_back(ends);
    part.ports.push_back(graph_.ports[edge]);
  }
  return part;
}

}  // namespace weft
