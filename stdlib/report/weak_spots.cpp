#include "stdlib/report/weak_spots.hpp"

#include <algorithm>
#include <array>

#include "runtime/engine/graph/arcs.hpp"
#include "runtime/engine/graph/flow.hpp"
#include "runtime/engine/graph/parts.hpp"
#include "runtime/engine/graph/paths.hpp"
#include "runtime/network/incidence.hpp"
#include "runtime/questions/asymptotes.hpp"

namespace weft::report {
namespace {

Network even_arc() { return make_arc(Probability::of_failing(0.5)); }

/// The part's question with only its arcs failing, and all alike, so that the likeliest cuts are
/// the smallest.
Question about_shape(const Part& part) {
  const Network two_way = even_arc();
  Traits traits;
  traits.is_one_way = true;
  const Network one_way = as<Arc>(*two_way).with(std::move(traits));
  std::vector<Network> ports;
  for (const Network& port : part.graph().ports) {
    const Arc& arc = as<Arc>(*port);
    const Network& like = arc.has(Feature::one_way_arcs) ? one_way : two_way;
    if (part.question().service) {
      const Network measured = make_arc(Probability::of_failing(0.5), arc.length(), arc.capacity());
      ports.emplace_back(as<Arc>(*measured).with(as<Arc>(*like).traits()));
    } else {
      ports.push_back(like);
    }
  }
  Question question = part.question().about(with_ports(part.graph(), std::move(ports), {}));
  question.nodes.clear();
  return question;
}

/// On two-way arcs. The sources are tied to a new node with so many leaves that its piece is always
/// the largest, so what lies outside that piece is what no source reaches.
SinglePoints single_points_from_sources(const Topology& topology, const Question& question) {
  const NodeIndex root = topology.node_count;
  Topology tied{2 * root + 1, topology.edges, std::nullopt};
  for (const Position source : question.sources) {
    tied.edges.push_back({root, static_cast<NodeIndex>(source)});
  }
  for (NodeIndex leaf = root + 1; leaf < tied.node_count; ++leaf) {
    tied.edges.push_back({root, leaf});
  }
  SinglePoints points = single_points(tied, std::nullopt, question.budget);
  std::erase_if(points.edges,
                [&](SinglePoint edge) { return edge.index >= topology.edges.size(); });
  std::erase_if(points.nodes, [&](SinglePoint node) { return node.index >= root; });
  return points;
}

/// For one-way arcs, or a service. Each takes a pass over the arcs.
SinglePoints single_points_by_cuts(Question question, std::optional<Edge> between) {
  question.nodes = {even_arc()};
  const auto [nodes, arcs] = size_of(*question.network);
  SinglePoints points;
  for (const LikelyCut& cut : likeliest_cuts(question, nodes + arcs, 1)) {
    const FailingPart& part = cut.parts.front();
    SinglePoint point{part.index, static_cast<NodeIndex>(cut.lost.size())};
    if (part.kind == FailingPart::Kind::arc) {
      points.edges.push_back(point);
      continue;
    }
    point.cuts_off -= static_cast<NodeIndex>(std::ranges::count(cut.lost, part.index));
    const bool is_asked = between && (part.index == between->from || part.index == between->to);
    if (point.cuts_off > 0 && !is_asked) points.nodes.push_back(point);
  }
  for (std::vector<SinglePoint>* list : {&points.edges, &points.nodes}) {
    std::ranges::sort(*list, {}, [](SinglePoint point) {
      return std::pair(-std::int64_t{point.cuts_off}, point.index);
    });
  }
  return points;
}

Cuts cuts_from_sources(const Question& question, std::size_t most) {
  const std::vector<LikelyCut> first = likeliest_cuts(question, 1, size_of(*question.network).arcs);
  if (first.empty()) return {0, 0};
  Cuts cuts{first.front().parts.size()};
  for (const LikelyCut& cut : likeliest_cuts(question, most, cuts.size)) {
    std::vector<EdgeIndex>& arcs = cuts.listed.emplace_back();
    for (const FailingPart& part : cut.parts) arcs.push_back(part.index);
  }
  if (cuts.listed.size() < most) cuts.count = std::ssize(cuts.listed);
  return cuts;
}

Cuts two_way_cuts(const Question& question, const Part& part, bool can_count) {
  const auto leading = attempt(can_count, [&] {
    const Leading each{1, 1};
    return unreliability_asymptote(question, {&each, 1});
  });
  const Number size = leading ? leading->order : cut_weight(question);
  Cuts cuts{static_cast<std::size_t>(size.to_double())};
  std::size_t most = most_cuts(part);
  if (leading) {
    cuts.count = leading->coefficient;
    most = static_cast<std::size_t>(std::min(cuts.count->to_double(), static_cast<double>(most)));
  }
  cuts.listed = smallest_cuts(part.topology(), part.between(), size, most, question.budget);
  // Were there a second cut, it would hold another arc.
  if (cuts.listed.size() == 1) cuts.count = 1;
  return cuts;
}

}  // namespace

std::size_t most_single_cuts(const Part& part) {
  return std::max<std::size_t>(10, 20'000'000 / (1 + part.graph().ports.size()));
}

std::size_t most_cuts(const Part& part) {
  // Those of a service cost far more.
  return std::min<std::size_t>(most_single_cuts(part), part.question().service ? 100 : 1000);
}

NodeIndex hub_of_core(const Part& part) {
  const Topology& topology = part.topology();
  std::vector<NodeIndex> cuts_off(topology.edges.size());
  for (const SinglePoint bridge :
       single_points(topology, std::nullopt, part.question().budget).edges) {
    cuts_off[bridge.index] = bridge.cuts_off;
  }
  // The nodes of a core and all that its bridges cut off add up to the whole just if it is on the
  // larger side of each. Of two equal halves, the one with the first node counts as larger.
  Parts cores(topology.node_count);
  Parts halves(topology.node_count);
  for (EdgeIndex arc = 0; arc < cuts_off.size(); ++arc) {
    if (cuts_off[arc] == 0) cores.join(topology.edges[arc]);
    if (2 * cuts_off[arc] != topology.node_count) halves.join(topology.edges[arc]);
  }
  const Incidence incidence(topology);
  std::vector<NodeIndex> weights(topology.node_count);
  for (NodeIndex node = 0; node < topology.node_count; ++node) {
    ++weights[cores.root(node)];
    for (const Incidence::Way way : incidence[node]) {
      weights[cores.root(node)] += cuts_off[way.edge];
    }
  }
  const auto rank = [&](NodeIndex node) {
    return std::pair(weights[cores.root(node)], incidence[node].size());
  };
  NodeIndex hub = 0;
  for (NodeIndex node = 1; node < topology.node_count; ++node) {
    if (halves.root(node) == halves.root(0) && rank(node) > rank(hub)) hub = node;
  }
  return part.node_in_file(hub);
}

WeakSpots find_weak_spots(const Part& part, const Inquiry& inquiry) {
  if (part.topology().node_count == 1) return {.cuts = {0, 0}};
  const Question question = about_shape(part);
  const bool needs_cuts = part.graph().has(Feature::one_way_arcs) || question.service;
  const bool has_sources = !question.sources.empty() || needs_cuts;
  WeakSpots spots{needs_cuts    ? single_points_by_cuts(question, part.between())
                  : has_sources ? single_points_from_sources(part.topology(), question)
                                : single_points(part.topology(), part.between(), question.budget)};
  auto& [points, cuts] = spots;
  if (!points.edges.empty()) {
    cuts = {1, std::ssize(points.edges)};
    for (const SinglePoint& bridge : points.edges) cuts.listed.push_back({bridge.index});
  } else if (has_sources) {
    cuts = cuts_from_sources(question, most_cuts(part));
  } else {
    cuts = two_way_cuts(question, part, !part.between() || inquiry.can_record());
  }
  for (SinglePoint& point : points.edges) point.index = part.arc_in_file(point.index);
  for (SinglePoint& point : points.nodes) point.index = part.node_in_file(point.index);
  for (std::vector<EdgeIndex>& cut : cuts.listed) cut = part.in_file(cut);
  return spots;
}

Route find_route(const Part& part, Edge between) {
  const Topology& topology = part.topology();
  const std::vector<Network>& arcs = part.graph().ports;
  const Budget& budget = part.question().budget;
  const std::vector<Number> along = of_arcs(arcs, &Arc::length);
  const std::vector<Number> against = against_arcs(arcs, along, Number::infinity());
  // The search starts at the far end, so it takes each arc backwards.
  const ShortestPaths paths =
      shortest_paths(topology, against.empty() ? along : against, between.to, budget, along);
  Route route{paths.distances[between.from]};
  for (NodeIndex node = between.from; route.length.is_finite();) {
    route.nodes.push_back(part.node_in_file(node));
    if (node == between.to) break;
    route.arcs.push_back(part.arc_in_file(paths.arrivals[node]));
    node = topology.edges[paths.arrivals[node]].opposite(node);
  }
  const std::vector<Number> capacities = of_arcs(arcs, &Arc::capacity);
  const Cut cut = least_cut(topology, capacities, std::array{between.from, between.to}, budget,
                            against_arcs(arcs, capacities, 0));
  route.capacity = cut.weight;
  route.cut = part.in_file(cut.edges);
  return route;
}

}  // namespace weft::report
