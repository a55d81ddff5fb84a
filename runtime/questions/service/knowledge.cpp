#include "runtime/questions/service/knowledge.hpp"

#include <algorithm>

#include "runtime/network/incidence.hpp"

namespace weft {

Knowledge::Knowledge(const Links& links)
    : links_(links),
      states_(links.causes.size()),
      is_part_down_(links.parts.all().size()),
      blows_(links.all.size()),
      is_outvoted_(links.all.size()) {
  for (const Links::Cause& cause : links.causes) {
    doubts_.push_back((cause.chance.q / links.usual_q).to_double());
  }
  for (EdgeIndex link = 0; link < blows_.size(); ++link) count_votes(link);
}

void Knowledge::recount(CauseIndex cause) {
  const auto& [chance, parts, links, voters] = links_.causes[cause];
  const bool has_struck = states_[cause] == State::struck;
  for (const EdgeIndex link : links) blows_[link] += has_struck ? 1 : -1;
  if (voters.empty()) return;
  is_part_down_[parts.front()] = has_struck;
  for (const EdgeIndex link : voters) count_votes(link);
}

void Knowledge::count_votes(EdgeIndex link) {
  blows_[link] -= is_outvoted_[link] ? 1 : 0;
  is_outvoted_[link] =
      std::ranges::any_of(links_.all[link].votes, [&](const Vote* vote) { return !passes(*vote); });
  blows_[link] += is_outvoted_[link] ? 1 : 0;
}

bool Knowledge::passes(const Vote& vote) const {
  const auto counts = [&](const Network& member) { return joins(as<Graph>(*member)); };
  return static_cast<std::size_t>(std::ranges::count_if(vote.members, counts)) >= vote.least;
}

bool Knowledge::joins(const Graph& member) const {
  const auto is_down = [&](const Risk& part) {
    return is_part_down_[links_.parts.place_of(*part)];
  };
  const Topology& topology = member.shape->topology;
  const Incidence incidence(topology);
  std::vector<bool> is_reached(topology.node_count);
  for (std::vector waiting{topology.ends.value().from}; !waiting.empty();) {
    const NodeIndex node = waiting.back();
    waiting.pop_back();
    if (is_reached[node]) continue;
    is_reached[node] = true;
    for (const auto [to, edge] : incidence[node]) {
      const Arc& arc = as<Arc>(*member.ports[edge]);
      const Traits& traits = arc.traits();
      if (is_reached[to] || (traits.is_one_way && topology.edges[edge].to != to)) continue;
      if (std::ranges::any_of(traits.risks, is_down)) continue;
      if (traits.vote ? passes(*traits.vote) : traits.is_fixed || !is_down(&arc)) {
        waiting.push_back(to);
      }
    }
  }
  return is_reached[topology.ends.value().to];
}

}  // namespace weft
