#include "runtime/questions/cuts/wiring.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "runtime/support/random.hpp"
#include "runtime/support/sort.hpp"

namespace weft {

Wiring::Wiring(const Question& asked, const FailingParts& parts)
    : gates{{.least = 1}}, gates_of_part(parts.all().size()), steps_(1) {
  const Ref<const Graph> graph = expand(asked.network, asked.budget);
  doors_ = add_nodes(*graph, parts);
  add_arcs(*graph, as<Graph>(*parts.question().network), doors_, parts);

  asked_ = asked.terminal_positions();
  if (asked_.empty()) {
    asked_.resize(doors_.size());
    std::iota(asked_.begin(), asked_.end(), 0);
  }
  std::vector<Position> sources = asked.sources;
  if (asked.network->has(Feature::one_way_arcs)) sources = asked.simplest().sources;
  is_fed_ = !sources.empty();
  if (!is_fed_) sources = {asked.terminals.nodes.empty() ? asked_[0] : asked.terminals.nodes[0]};
  for (const Position source : sources) add_edge({root, doors_[source].from}, add_gate({}), shut);
  for (const Position node : asked_) terminals.push_back(doors_[node].to);
  order_terminals();
}

// Where the earlier terminals hang together, the least cut from them is minimal, so the nearest go
// first. A few scattered ones go before those, or each flow would search all the rest of a chain.
void Wiring::order_terminals() {
  constexpr std::size_t spacing = 256;
  const std::size_t scattered = terminals.size() / spacing;
  Random random(0);
  for (std::size_t i = 0; i < scattered; ++i) {
    std::swap(terminals[i], terminals[i + random.below(terminals.size() - i)]);
  }
  Damage intact(*this, {});
  std::vector<std::size_t> ranks(vertex_count());
  for (std::size_t rank = 0; const NodeIndex vertex : intact.flood(root)) ranks[vertex] = rank++;
  sort_stably(std::span(terminals).subspan(scattered), {},
              [&](NodeIndex vertex) { return ranks[vertex]; });
}

NodeIndex Wiring::add_vertex() {
  steps_.emplace_back();
  return static_cast<NodeIndex>(steps_.size() - 1);
}

Wiring::GateIndex Wiring::add_gate(Gate gate) {
  const auto index = static_cast<GateIndex>(gates.size());
  std::ranges::sort(gate.parts);
  gate.parts.erase(std::unique(gate.parts.begin(), gate.parts.end()), gate.parts.end());
  for (const PartIndex part : gate.parts) gates_of_part[part].push_back(index);
  if (!gate.members.empty()) votes.push_back(index);
  gate.outermost = index;
  gates.push_back(std::move(gate));
  return index;
}

void Wiring::add_edge(Edge edge, GateIndex along, GateIndex against) {
  const auto add_way = [&](NodeIndex from, NodeIndex to, GateIndex gate) {
    const auto way = static_cast<WayIndex>(heads_.size());
    steps_[from].push_back({to, way});
    heads_.push_back(to);
    gate_of_way.push_back(gate);
    if (gate != shut) gates[gate].ways.push_back(way);
  };
  add_way(edge.from, edge.to, along);
  add_way(edge.to, edge.from, against);
}

Wiring::Doors Wiring::add_nodes(const Graph& graph, const FailingParts& parts) {
  const Question& question = parts.question();
  std::vector<PartList> threats(graph.shape->nodes.size());
  for (const auto& [node, risk] : graph.node_risks) threats[node].push_back(parts.place_of(*risk));
  Doors doors;
  for (NodeIndex node = 0; node < threats.size(); ++node) {
    if (!question.nodes.empty()) threats[node].push_back(parts.place_of(question.node(node)));
    const NodeIndex entrance = add_vertex();
    doors.push_back({entrance, threats[node].empty() ? entrance : add_vertex()});
    if (!threats[node].empty()) add_edge(doors.back(), add_gate({std::move(threats[node])}), shut);
  }
  return doors;
}

Wiring::GateIndex Wiring::add_arc_gate(const Arc& arc, std::span<const Risk> risks,
                                       const FailingParts& parts) {
  const std::size_t first_inner = gates.size();
  Gate gate;
  for (const Risk& risk : risks) gate.parts.push_back(parts.place_of(*risk));
  if (const Vote* vote = arc.traits().vote.get()) {
    gate.least = vote->least;
    for (const Network& member : vote->members) {
      const auto& graph = as<Graph>(*member);
      Doors doors(graph.shape->nodes.size());
      for (Edge& door : doors) door.from = door.to = add_vertex();
      add_arcs(graph, graph, doors, parts);
      const auto [source, sink] = graph.shape->topology.ends.value();
      gate.members.push_back({doors[source].from, doors[sink].from});
    }
  } else if (!arc.traits().is_fixed) {
    gate.parts.push_back(parts.place_of(arc));
  }
  const GateIndex index = add_gate(std::move(gate));
  for (Gate& inner : std::span(gates).subspan(first_inner)) inner.outermost = index;
  return index;
}

// Only `separated` has an object for each part, and only `graph` keeps nodes' risks off its arcs.
void Wiring::add_arcs(const Graph& graph, const Graph& separated, const Doors& doors,
                      const FailingParts& parts) {
  for (EdgeIndex edge = 0; edge < graph.ports.size(); ++edge) {
    parts.question().budget.poll();
    if (graph.shape->topology.edges[edge].is_loop()) continue;
    const Traits& traits = as<Arc>(*graph.ports[edge]).traits();
    const GateIndex gate = add_arc_gate(as<Arc>(*separated.ports[edge]), traits.risks, parts);
    const Edge from = doors[graph.shape->topology.edges[edge].from];
    const Edge to = doors[graph.shape->topology.edges[edge].to];
    const bool is_plain = !traits.is_one_way && from.is_loop() && to.is_loop();
    add_edge({from.to, to.from}, gate, is_plain ? gate : shut);
    if (!traits.is_one_way && !is_plain) add_edge({to.to, from.from}, gate, shut);
  }
}

Wiring::Damage::Damage(const Wiring& wiring, std::span<const PartIndex> down)
    : wiring_(wiring), is_closed_(wiring.gate_of_way.size()), marks_(wiring.vertex_count()) {
  std::ranges::transform(wiring.gate_of_way, is_closed_.begin(),
                         [](GateIndex gate) { return gate == shut; });
  const auto close = [&](GateIndex gate) {
    for (const WayIndex way : wiring.gates[gate].ways) is_closed_[way] = 1;
  };
  for (const PartIndex part : down) std::ranges::for_each(wiring.gates_of_part[part], close);
  for (const GateIndex vote : wiring.votes) {
    std::size_t joined = 0;
    for (const auto [source, sink] : wiring.gates[vote].members) {
      flood(source);
      joined += is_marked(sink) ? 1 : 0;
    }
    if (joined < wiring.gates[vote].least) close(vote);
  }
}

std::span<const NodeIndex> Wiring::Damage::flood(NodeIndex start) {
  if (is_marked(start)) return {};
  found_ = {start};
  marks_[start] = ++floods_;
  for (std::size_t i = 0; i < found_.size(); ++i) {
    for (const auto [to, way] : wiring_.steps(found_[i])) {
      if (is_marked(to) || is_closed_[way] != 0) continue;
      marks_[to] = floods_;
      found_.push_back(to);
    }
  }
  return found_;
}

bool Wiring::Damage::is_cut() {
  flood(root);
  return !std::ranges::all_of(wiring_.terminals, [&](NodeIndex each) { return is_marked(each); });
}

std::vector<Position> Wiring::Damage::lost() {
  flood(root);
  std::uint32_t kept = floods_;
  const auto piece_of = [&](Position node) { return marks_[wiring_.doors_[node].to]; };
  if (!wiring_.is_fed_) {
    for (const Position node : wiring_.asked_) flood(wiring_.doors_[node].from);
    std::vector<std::size_t> counts(floods_ + 1);
    for (const Position node : wiring_.asked_) ++counts[piece_of(node)];
    kept = static_cast<std::uint32_t>(std::max_element(counts.begin() + kept, counts.end()) -
                                      counts.begin());
  }
  std::vector<Position> lost;
  std::ranges::copy_if(wiring_.asked_, std::back_inserter(lost),
                       [&](Position node) { return piece_of(node) != kept; });
  return lost;
}

}  // namespace weft
