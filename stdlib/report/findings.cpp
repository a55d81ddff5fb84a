#include "stdlib/report/findings.hpp"

#include <algorithm>
#include <array>

#include "runtime/engine/graph/arcs.hpp"
#include "runtime/engine/graph/flow.hpp"
#include "runtime/engine/graph/parts.hpp"
#include "runtime/engine/graph/paths.hpp"
#include "runtime/questions/asymptotes.hpp"
#include "runtime/questions/cuts.hpp"
#include "runtime/support/error.hpp"
#include "stdlib/report/oddities.hpp"

namespace weft::report {
namespace {

/// The most cuts of two arcs or more to list. Each may take a pass over the arcs.
std::size_t most_listed(std::size_t arcs) {
  return std::clamp<std::size_t>(20'000'000 / arcs, 10, 1000);
}

Probability probability_of(const Network& arc) { return as<Arc>(*arc).probability(); }

/// All that arcs which can work join to one node, as a network of its own. Its arcs are sorted by
/// their ends, so that no tie depends on their order in the file.
struct Part {
  Part(const Graph& whole, Parts& parts, NodeIndex member, std::optional<Edge> asked) {
    const Topology& topology = whole.shape->topology;
    Shape shape;
    std::vector<NodeIndex> own(topology.node_count);
    for (NodeIndex node = 0; node < topology.node_count; ++node) {
      if (parts.root(node) != parts.root(member)) continue;
      own[node] = shape.nodes.insert(static_cast<std::int64_t>(nodes.size()));
      nodes.push_back(node);
    }
    for (EdgeIndex edge = 0; edge < topology.edges.size(); ++edge) {
      const bool can_work = probability_of(whole.ports[edge]).p() > 0;
      if (can_work && parts.root(topology.edges[edge].from) == parts.root(member)) {
        arcs.push_back(edge);
      }
    }
    const auto ends = [&](EdgeIndex edge) {
      return std::minmax(topology.edges[edge].from, topology.edges[edge].to);
    };
    std::ranges::stable_sort(arcs, {}, ends);
    std::vector<Network> ports;
    for (const EdgeIndex edge : arcs) {
      shape.topology.edges.push_back({own[ends(edge).first], own[ends(edge).second]});
      ports.push_back(whole.ports[edge]);
    }
    const Network network = make_graph(std::move(shape), std::move(ports));
    graph = &as<Graph>(*network);
    if (asked) between = Edge{own[asked->from], own[asked->to]};
  }

  [[nodiscard]] const Topology& topology() const { return graph->shape->topology; }
  [[nodiscard]] std::vector<EdgeIndex> in_file(std::vector<EdgeIndex> edges) const {
    for (EdgeIndex& edge : edges) edge = arcs[edge];
    return edges;
  }

  Ref<const Graph> graph;
  std::optional<Edge> between;
  /// Their places in the file.
  std::vector<NodeIndex> nodes;
  std::vector<EdgeIndex> arcs;
};

NodeIndex in_largest_part(Parts& parts, NodeIndex node_count) {
  std::vector<NodeIndex> sizes(node_count);
  for (NodeIndex node = 0; node < node_count; ++node) ++sizes[parts.root(node)];
  NodeIndex best = 0;
  for (NodeIndex node = 0; node < node_count; ++node) {
    if (sizes[parts.root(node)] > sizes[parts.root(best)]) best = node;
  }
  return best;
}

Cuts find_cuts(const Part& part, const Inquiry& inquiry, const SinglePoints& points,
               const Budget& budget) {
  const Topology& topology = part.topology();
  if (topology.node_count == 1) return {0, 0};
  if (!points.edges.empty()) {
    Cuts bridges{1, static_cast<std::int64_t>(points.edges.size())};
    for (const SinglePoint& bridge : points.edges) bridges.listed.push_back({bridge.index});
    return bridges;
  }
  const auto leading = attempt(!part.between || inquiry.is_within(Inquiry::quick_recording), [&] {
    const Leading each{1, 1};
    return unreliability_asymptote(inquiry.question(), {&each, 1});
  });
  const Number size =
      leading ? leading->order
              : cut_weight(inquiry.question().about(substitute(part.graph, make_arc())));
  Cuts cuts{static_cast<std::size_t>(size.to_double())};
  if (leading) cuts.count = leading->coefficient;
  std::size_t most = most_listed(topology.edges.size());
  const bool are_few = cuts.count && cuts.count->to_double() <= static_cast<double>(most);
  if (are_few) most = static_cast<std::size_t>(cuts.count->to_double());
  cuts.listed = smallest_cuts(topology, part.between, size, most, budget);
  cuts.is_cut_short = !are_few && cuts.listed.size() == most;
  // Were there a second cut, it would hold another arc.
  if (cuts.listed.size() == 1) cuts.count = 1;
  return cuts;
}

/// Of shares that differ only by rounding, puts first the arc that cuts off most.
void settle_ties(std::vector<Importance>& rows, const SinglePoints& points) {
  std::vector<std::int64_t> spared(rows.size());
  for (const auto [arc, cuts_off] : points.edges) spared[arc] = -std::int64_t{cuts_off};
  for (auto first = rows.begin(); first != rows.end();) {
    const Real least = first->share * (1 - 1e-9);
    const auto last =
        std::find_if(first, rows.end(), [&](const Importance& row) { return row.share < least; });
    std::ranges::sort(first, last, {}, [&](const Importance& row) {
      return std::pair(spared[row.part.index], row.part.index);
    });
    first = last;
  }
}

Weaknesses find_weaknesses(const Part& part, const Inquiry& inquiry, const Budget& budget) {
  Weaknesses found{part.topology().node_count, inquiry.risk(),
                   single_points(part.topology(), part.between, budget)};
  found.cuts = find_cuts(part, inquiry, found.single_points, budget);
  found.importance = attempt(inquiry.is_within(Inquiry::quick_recording),
                             [&] { return importance(inquiry.question()); });
  if (found.importance) {
    settle_ties(*found.importance, found.single_points);
    for (Importance& row : *found.importance) row.part.index = part.arcs[row.part.index];
  }
  for (SinglePoint& point : found.single_points.edges) point.index = part.arcs[point.index];
  for (SinglePoint& point : found.single_points.nodes) point.index = part.nodes[point.index];
  for (std::vector<EdgeIndex>& cut : found.cuts.listed) cut = part.in_file(cut);
  return found;
}

Route find_route(const Part& part, Edge between, const Budget& budget) {
  const Topology& topology = part.topology();
  const ShortestPaths paths =
      shortest_paths(topology, of_arcs(part.graph->ports, &Arc::length), between.to, budget);
  Route route{paths.distances[between.from]};
  for (NodeIndex node = between.from; route.length.is_finite();) {
    route.nodes.push_back(part.nodes[node]);
    if (node == between.to) break;
    route.arcs.push_back(part.arcs[paths.arrivals[node]]);
    node = topology.edges[paths.arrivals[node]].opposite(node);
  }
  const Cut cut = least_cut(topology, of_arcs(part.graph->ports, &Arc::capacity),
                            std::array{between.from, between.to}, budget);
  route.capacity = cut.weight;
  route.cut = part.in_file(cut.edges);
  return route;
}

}  // namespace

Findings examine(std::string file, Ref<const Graph> graph, std::optional<Edge> between,
                 bool wants_curve, const Budget& budget) {
  Findings findings{std::move(file), graph, between};
  const Topology& topology = graph->shape->topology;
  Parts parts(topology.node_count);
  for (EdgeIndex edge = 0; edge < topology.edges.size(); ++edge) {
    budget.poll();
    const Probability probability = probability_of(graph->ports[edge]);
    findings.least_q = edge == 0 ? probability.q() : std::min(findings.least_q, probability.q());
    findings.most_q = std::max(findings.most_q, probability.q());
    if (probability.p() > 0) parts.join(topology.edges[edge]);
  }
  const NodeIndex in_largest = in_largest_part(parts, topology.node_count);
  findings.oddities = find_oddities(*graph, parts, in_largest, budget);
  findings.are_apart =
      between ? parts.root(between->from) != parts.root(between->to) : parts.count() > 1;
  findings.pieces = attempt(Inquiry(graph, {}, budget).is_within(Inquiry::quick_components),
                            [&] { return components(graph, Given::nothing, budget); });
  if (between && findings.are_apart) return findings;

  const Part part(*graph, parts, between ? between->from : in_largest, between);
  const Inquiry inquiry(part.graph, part.between, budget);
  Weaknesses& weaknesses = findings.weaknesses.emplace(find_weaknesses(part, inquiry, budget));
  if (wants_curve && weaknesses.node_count > 1) {
    weaknesses.curve = inquiry.curve(findings.least_q.real());
  }
  if (part.between) findings.route = find_route(part, *part.between, budget);
  return findings;
}

}  // namespace weft::report
