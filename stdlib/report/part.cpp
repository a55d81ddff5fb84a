#include "stdlib/report/part.hpp"

#include <algorithm>

#include "runtime/questions/service.hpp"
#include "runtime/support/sort.hpp"
#include "stdlib/report/explorer.hpp"

namespace weft::report {

Part::Part(const Subject& subject, const std::vector<bool>& holds,
           std::span<const ListedRisk> risks, const Budget& budget)
    : question_{{}, Terminals::all(), budget}, own_(holds.size()) {
  question_.network = take(*subject.graph, holds);
  if (subject.between) {
    between_ = Edge{own_[subject.between->from], own_[subject.between->to]};
    question_.terminals = Terminals::listed({between_->from, between_->to});
  }
  for (const NodeIndex source : subject.sources) question_.sources.push_back(own_[source]);
  if (!subject.nodes.empty()) {
    for (const NodeIndex node : nodes_) question_.nodes.push_back(subject.nodes[node]);
  }
  if (subject.service) {
    Question served = with_service(question_, *subject.service);
    question_.terminals = std::move(served.terminals);
    question_.sources = std::move(served.sources);
    question_.service = std::move(served.service);
  }
  for (const ListedRisk& listed : risks) risks_.emplace(name_of(listed.risk), risks_.size());
}

Network Part::take(const Graph& whole, const std::vector<bool>& holds) {
  const std::vector<Edge>& edges = whole.shape->topology.edges;
  Shape shape;
  for (NodeIndex node = 0; node < holds.size(); ++node) {
    if (!holds[node]) continue;
    own_[node] = shape.nodes.insert(static_cast<std::int64_t>(nodes_.size()));
    nodes_.push_back(node);
  }
  for (EdgeIndex arc = 0; arc < edges.size(); ++arc) {
    if (holds[edges[arc].from] && holds[edges[arc].to] && can_work(whole.ports[arc])) {
      arcs_.push_back(arc);
    }
  }
  const auto ends = [&](EdgeIndex arc) {
    const auto [from, to] = edges[arc];
    const bool is_kept = from < to || whole.ports[arc]->has(Feature::one_way_arcs);
    return is_kept ? std::pair(from, to) : std::pair(to, from);
  };
  sort_stably(arcs_, {}, ends);
  std::vector<Network> ports;
  for (const EdgeIndex arc : arcs_) {
    shape.topology.edges.push_back({own_[ends(arc).first], own_[ends(arc).second]});
    ports.push_back(whole.ports[arc]);
  }
  NodeRisks node_risks;
  for (const auto& [node, risk] : whole.node_risks) {
    if (holds[node]) node_risks.emplace_back(own_[node], risk);
  }
  return make_graph(std::move(shape), std::move(ports), std::move(node_risks));
}

std::vector<EdgeIndex> Part::in_file(std::vector<EdgeIndex> arcs) const {
  for (EdgeIndex& arc : arcs) arc = arcs_[arc];
  return arcs;
}

FailingPart Part::in_file(FailingPart part) const {
  part.index = part.kind == FailingPart::Kind::risk   ? risks_.at(part.name.value())
               : part.kind == FailingPart::Kind::node ? nodes_[part.index]
                                                      : arcs_[part.index];
  return part;
}

std::vector<LikelyCut> Part::in_file(std::vector<LikelyCut> cuts) const {
  for (LikelyCut& cut : cuts) {
    for (FailingPart& part : cut.parts) part = in_file(std::move(part));
    for (Position& node : cut.lost) node = nodes_[node];
  }
  return cuts;
}

}  // namespace weft::report
