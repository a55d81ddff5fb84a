#include "runtime/engine/plan/schedule.hpp"

#include <algorithm>
#include <bitset>

namespace weft {
namespace {

/// Appends the nodes that a part's step has in its keys.
void add_places(const JoinTree& tree, const PartMaker& maker, const Part& part,
                std::vector<Place>& places) {
  const std::size_t first = places.size();
  const auto add = [&](NodeIndex node) {
    const auto own = std::span(places).subspan(first);
    if (std::none_of(own.begin(), own.end(), [&](Place place) { return place.node == node; })) {
      places.push_back({node, 0});
    }
  };
  if (part.is_leaf()) {
    add(maker.ends(part).from);
    add(maker.ends(part).to);
    return;
  }
  for (const PartIndex operand : {part.left, part.right}) {
    for (const auto& [node, outside] : tree.parts[operand].boundary) {
      add(node);
    }
  }
}

std::span<Place> places_of(Plan& plan, const Step& step) {
  return std::span(plan.places).subspan(step.first_place, step.size);
}

/// Works back from the last step: a node gets a free slot in the step that forgets it.
void assign_slots(Plan& plan, NodeIndex node_count, const Demand& demand) {
  // Counted back from the end, so a node that lasts longer has a lower turn. 0 is not yet met.
  std::vector<std::uint32_t> turns(node_count);
  std::vector<Slot> slots(node_count);
  std::uint32_t turn = 0;
  for (const NodeIndex node : demand.kept) {
    slots[node] = static_cast<Slot>(turn);
    turns[node] = ++turn;
    plan.kept.push_back({node, slots[node]});
  }
  for (auto step = plan.steps.rbegin(); step != plan.steps.rend(); ++step) {
    const auto places = places_of(plan, *step);
    std::bitset<max_slots> taken;
    for (const Place place : places) {
      taken[slots[place.node]] = taken[slots[place.node]] || turns[place.node] != 0;
    }
    for (Place& place : places) {
      if (turns[place.node] == 0) {
        for (; taken[slots[place.node]]; ++slots[place.node]) {
        }
        taken[slots[place.node]] = true;
        turns[place.node] = ++turn;
        ++step->forgotten;
      }
      place.slot = slots[place.node];
      plan.slots = std::max(plan.slots, place.slot + 1);
    }
    if (step->kind != Step::Kind::join) {
      step->from = places.front().slot;
      step->to = places.back().slot;
    }
    std::sort(places.begin(), places.end(),
              [&](Place a, Place b) { return turns[a.node] > turns[b.node]; });
  }
}

/// Keeps the node that would go last. No other node outlasts it, so it needs no slot of its own.
void keep_last_node(Plan& plan) {
  auto step = std::find_if(plan.steps.rbegin(), plan.steps.rend(),
                           [](const Step& s) { return s.forgotten > 0; })
                  .base() -
              1;
  const std::uint32_t place = step->first_place + --step->forgotten;
  plan.kept = {plan.places[place]};
  while (++step != plan.steps.end()) {
    step->first_place = place;
    step->size = 1;
  }
}

}  // namespace

Plan schedule(const JoinTree& tree, const PartMaker& maker, const Demand& demand) {
  const auto edge_count = static_cast<EdgeIndex>(maker.topology().edges.size());
  Plan plan;
  plan.operations = tree.operations;
  plan.steps.reserve(tree.parts.size());
  for (const PartIndex index : tree.post_order()) {
    const Part& part = tree.parts[index];
    Step& step = plan.steps.emplace_back();
    step.first_place = static_cast<std::uint32_t>(plan.places.size());
    step.size = static_cast<std::uint8_t>(part.slots);
    add_places(tree, maker, part, plan.places);
    if (part.is_leaf()) {
      step.kind = part.right < edge_count ? Step::Kind::edge : Step::Kind::node;
      step.index = part.right < edge_count ? part.right : part.right - edge_count;
    }
    std::size_t terminals = part.inner_terminals;
    for (const auto& [node, outside] : part.boundary) {
      terminals += maker.is_terminal(node) ? 1 : 0;
    }
    step.has_all_terminals = terminals == demand.terminals.size();

    plan.states = std::max(plan.states, part.states);
  }
  assign_slots(plan, maker.topology().node_count, demand);
  if (demand.kept.empty()) {
    keep_last_node(plan);
  }
  return plan;
}

}  // namespace weft
