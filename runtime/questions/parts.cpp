#include "runtime/questions/parts.hpp"

#include "runtime/network/traits.hpp"

namespace weft {

FailingParts::FailingParts(const Question& asked) : question_(asked) {
  const Ref<const Graph> graph = expand(asked.network, asked.budget);
  question_.network = separated(*graph, std::nullopt);
  if (!asked.nodes.empty()) question_.nodes.resize(graph->shape->nodes.size(), asked.nodes.front());
  for (NodeIndex index = 0; Network & node : question_.nodes) {
    const std::string* label = graph->shape->nodes.label(index);
    node = add(FailingPart::Kind::node, index++, as<Arc>(*node),
               label != nullptr ? std::optional(*label) : std::nullopt);
  }
  for (std::uint32_t index = 0; const ListedRisk& listed : list_risks(*graph, asked.budget)) {
    risk_places_.emplace(name_of(listed.risk), parts_.size());
    parts_.push_back({FailingPart::Kind::risk, index++, listed.risk, name_of(listed.risk)});
  }

  Question lowered = question_.on_arcs();
  const auto& before = as<Graph>(*question_.network).ports;
  const auto& after = as<Graph>(*lowered.network).ports;
  for (std::size_t edge = 0; edge < before.size(); ++edge) {
    const auto place = places_.find(&as<Arc>(*before[edge]));
    if (place != places_.end()) places_.emplace(&as<Arc>(*after[edge]), place->second);
  }
  question_.network = std::move(lowered.network);
  question_.terminals = std::move(lowered.terminals);
  question_.nodes = std::move(lowered.nodes);
  question_.sources = std::move(lowered.sources);
}

std::uint32_t FailingParts::place_of(const Arc& part) const {
  const auto place = places_.find(&part);
  return place != places_.end() ? place->second : risk_places_.at(name_of(&part));
}

Network FailingParts::separated(const Graph& graph, std::optional<EdgeIndex> holder) {
  constexpr double bytes_in_a_part = 300;
  const Budget& budget = question_.budget;
  budget.require_memory(bytes_in_a_part * static_cast<double>(parts_.size() + graph.ports.size()),
                        "listing the parts of this network");
  std::vector<Network> ports = graph.ports;
  for (EdgeIndex edge = 0; edge < ports.size(); ++edge) {
    budget.poll();
    const Arc& arc = as<Arc>(*graph.ports[edge]);
    if (arc.traits().vote) {
      const Ref<Vote> vote = new Vote(*arc.traits().vote);
      for (Network& member : vote->members) {
        member = separated(*expand(member, budget), holder.value_or(edge));
      }
      Traits traits = arc.traits();
      traits.vote = vote;
      ports[edge] = arc.with(std::move(traits));
    } else if (!arc.traits().is_fixed) {
      const auto kind = holder ? FailingPart::Kind::member : FailingPart::Kind::arc;
      ports[edge] = add(kind, holder.value_or(edge), arc, arc_name(graph, edge));
    }
  }
  return with_ports(graph, std::move(ports));
}

Ref<const Arc> FailingParts::add(FailingPart::Kind kind, std::uint32_t index, const Arc& arc,
                                 std::optional<std::string> name) {
  Ref<const Arc> own = arc.copy();
  places_.emplace(own.get(), parts_.size());
  parts_.push_back({kind, index, own, std::move(name)});
  return own;
}

}  // namespace weft
