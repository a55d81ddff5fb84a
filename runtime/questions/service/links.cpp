#include "runtime/questions/service/links.hpp"

#include <algorithm>
#include <map>

#include "runtime/questions/service.hpp"
#include "runtime/questions/service/trimming.hpp"

namespace weft {
namespace {

/// Arcs in series, with the nodes between them and at their ends.
struct Chain {
  Offer offer;
  std::vector<const Arc*> arcs{};
  std::vector<NodeIndex> nodes{};
};

/// Gives one for each edge that is left in the topology, which gains a root.
std::vector<Chain> find_chains(const Question& question, const Scale& scale, Topology& topology) {
  const auto& graph = as<Graph>(*question.network);
  Draft<Chain> draft{graph.shape->topology, {}};
  for (const Network& port : graph.ports) {
    const Arc& arc = as<Arc>(*port);
    draft.ports.push_back({scale.of(arc), {&arc}});
  }
  const Goal goal = question.goal();
  const NodeIndex root = draft.add_root(goal.sources, {{scale.everything(), scale.nothing()}});
  draft.topology.ends = {root, goal.terminals.front()};
  std::vector<Chain>& chains = draft.ports;
  std::vector<Offer> offers;
  for (const auto [from, to] : draft.topology.edges) {
    chains[offers.size()].nodes = from == root ? std::vector{to} : std::vector{from, to};
    offers.push_back(chains[offers.size()].offer);
  }

  const auto in_series = [&](EdgeIndex first, EdgeIndex second, NodeIndex /*middle*/) {
    Chain& whole = chains[first];
    const Chain rest = std::exchange(chains[second], {});
    whole.offer = {scale.series(whole.offer.along, rest.offer.along),
                   scale.series(whole.offer.against, rest.offer.against)};
    whole.arcs.insert(whole.arcs.end(), rest.arcs.begin(), rest.arcs.end());
    whole.nodes.insert(whole.nodes.end(), rest.nodes.begin(), rest.nodes.end());
  };
  const Joinery joinery{[](EdgeIndex /*edge*/) { return true; },
                        [&](EdgeIndex edge) { chains[edge].offer = chains[edge].offer.flipped(); },
                        in_series};
  const auto useful = useful_edges(draft.topology, offers, false, scale, question.budget);
  topology = {draft.topology.node_count, {}, draft.topology.ends};
  std::vector<Chain> left;
  for (const EdgeIndex edge : join_edges(draft.topology, useful, joinery, question.budget)) {
    topology.edges.push_back(draft.topology.edges[edge]);
    left.push_back(std::move(chains[edge]));
  }
  return left;
}

/// Calls `note(part, is_in_vote)` for each part that an arc depends on.
void for_each_part(const Arc& arc, bool is_in_vote, const auto& note) {
  for (const Risk& risk : arc.traits().risks) note(*risk, is_in_vote);
  if (!arc.traits().vote) return note(arc, is_in_vote);
  for (const Network& member : arc.traits().vote->members) {
    for (const Network& port : as<Graph>(*member).ports) for_each_part(as<Arc>(*port), true, note);
  }
}

}  // namespace

Links::Links(const FailingParts& failing) : Links(failing, from_sources(failing.question())) {}

Links::Links(const FailingParts& failing, const Question& question)
    : parts(failing), scale(question, question.service.value().kind) {
  std::vector<Cause> singles(parts.all().size());
  for (const Chain& chain : find_chains(question, scale, topology)) {
    const auto link = static_cast<EdgeIndex>(all.size());
    all.push_back({chain.offer});
    const auto note = [&](const Arc& part, bool is_in_vote) {
      if (part.traits().is_fixed) return;
      Cause& single = singles[parts.place_of(part)];
      std::vector<EdgeIndex>& harmed = is_in_vote ? single.voters : single.links;
      if (harmed.empty() || harmed.back() != link) harmed.push_back(link);
    };
    for (const Arc* arc : chain.arcs) {
      for_each_part(*arc, false, note);
      if (arc->traits().vote) all.back().votes.push_back(arc->traits().vote.get());
    }
    for (const NodeIndex node : chain.nodes) {
      if (!question.nodes.empty()) note(question.node(node), false);
    }
  }

  std::map<std::vector<EdgeIndex>, CauseIndex> by_harm;
  for (std::uint32_t part = 0; part < singles.size(); ++part) {
    const Cause& single = singles[part];
    const Chance<Real> chance = chance_of(parts.all()[part].chance->probability());
    if (chance.q.is_zero() || (single.links.empty() && single.voters.empty())) continue;
    auto index = static_cast<CauseIndex>(causes.size());
    if (single.voters.empty()) index = by_harm.try_emplace(single.links, index).first->second;
    if (index == causes.size()) {
      causes.push_back(single);
      for (const EdgeIndex link : single.links) all[link].causes.push_back(index);
      for (const EdgeIndex link : single.voters) all[link].causes.push_back(index);
    }
    causes[index].chance = both(causes[index].chance, chance);
    causes[index].parts.push_back(part);
  }
  Real total;
  for (const Cause& cause : causes) total += cause.chance.q;
  if (!causes.empty()) usual_q = total / static_cast<double>(causes.size());
}

}  // namespace weft
