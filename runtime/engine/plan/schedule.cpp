#include "runtime/engine/plan/schedule.hpp"

#include <algorithm>
#include <bitset>
#include <tuple>

namespace weft {
namespace {

/// Appends the nodes and risks that a part's step has in its keys.
void add_places(const JoinTree& tree, const PartMaker& maker, const Part& part,
                std::vector<Seat>& places) {
  if (part.is_leaf()) return maker.add_vertices(part, places);
  const auto& left = tree.parts[part.left].boundary;
  for (const auto& end : left) places.emplace_back().node = end.node;
  // Both are in rising order.
  for (auto twin = left.begin(); const auto& end : tree.parts[part.right].boundary) {
    while (twin != left.end() && twin->node < end.node) ++twin;
    if (twin == left.end() || twin->node != end.node) places.emplace_back().node = end.node;
  }
}

/// The steps, from the first to the last, in which a cause is live.
struct Life {
  std::uint32_t first = 0;
  std::uint32_t last = std::numeric_limits<std::uint32_t>::max();
};

/// A cause lives in the first part that settles it, and in the parts of that.
std::vector<Life> lives(const JoinTree& tree, const PartMaker& maker,
                        std::span<const PartIndex> order) {
  std::vector<Life> found(maker.topology().vertex_count());
  std::vector<std::uint32_t> first_steps(tree.parts.size());
  std::vector<Seat> places;
  for (std::uint32_t step = 0; step < order.size(); ++step) {
    const Part& part = tree.parts[order[step]];
    const std::uint32_t first = first_steps[order[step]] =
        part.is_leaf() ? step : std::min(first_steps[part.left], first_steps[part.right]);
    places.clear();
    add_places(tree, maker, part, places);
    for (const Seat place : places) {
      const auto keeps_it = [&](Part::BoundaryNode end) {
        return end.node == place.node && maker.is_live(end);
      };
      if (step < found[place.node].last && std::ranges::none_of(part.boundary, keeps_it)) {
        found[place.node] = {first, step};
      }
    }
  }
  return found;
}

/// Gives nodes their slots, or causes their bits. It works back from the last step, so each gets a
/// free one in the step that forgets it.
class Seating {
 public:
  Seating(NodeIndex vertex_count, std::span<const NodeIndex> kept)
      : turns_(vertex_count), slots_(vertex_count) {
    for (const NodeIndex node : kept) {
      slots_[node] = static_cast<Slot>(turn_);
      turns_[node] = ++turn_;
    }
  }

  /// Says how many of the places are forgotten here.
  std::uint8_t seat(std::span<Seat> places) {
    std::bitset<max_slots> taken;
    for (const Seat place : places) {
      if (turns_[place.node] != 0) taken[slots_[place.node]] = true;
    }
    std::uint8_t forgotten = 0;
    for (Seat& place : places) {
      Slot& slot = slots_[place.node];
      if (turns_[place.node] == 0) {
        while (taken[slot]) ++slot;
        taken[slot] = true;
        turns_[place.node] = ++turn_;
        ++forgotten;
      }
      place.slot = slot;
    }
    return forgotten;
  }

  void sort_as_forgotten(std::span<Seat> places) const {
    std::sort(places.begin(), places.end(),
              [&](Seat a, Seat b) { return turns_[a.node] > turns_[b.node]; });
  }

 private:
  /// Counted back from the end, so a node that lasts longer has a lower turn. 0 is not yet met.
  std::vector<std::uint32_t> turns_;
  std::vector<Slot> slots_;
  std::uint32_t turn_ = 0;
};

void assign_slots(Plan& plan, const PartMaker& maker, const Demand& demand) {
  for (const NodeIndex node : demand.kept) {
    plan.kept.push_back({node, static_cast<Slot>(plan.kept.size())});
  }
  Seating slots(maker.topology().vertex_count(), demand.kept);
  std::optional<Seating> bits;
  if (maker.has_causes()) bits = slots;
  for (std::size_t turn = plan.steps.size(); turn-- > 0;) {
    Step& step = plan.steps[turn];
    const auto places = std::span(plan.places).subspan(step.first_place, step.size);
    step.forgotten = slots.seat(places);
    step.from = places.empty() ? 0 : places.front().slot;
    step.to = places.empty() ? 0 : places.back().slot;
    for (const Seat place : places) plan.slots = std::max(plan.slots, place.slot + 1);
    slots.sort_as_forgotten(places);
    if (step.causes > 0) {
      const auto causes = std::span(plan.places).subspan(step.first_place + step.size, step.causes);
      step.settled = bits->seat(causes);
      bits->sort_as_forgotten(causes);
    }
  }
}

/// Keeps the node that would go last. No other node outlasts it, so it needs no slot of its own.
void keep_last_node(Plan& plan) {
  auto step = std::find_if(plan.steps.rbegin(), plan.steps.rend(),
                           [](const Step& s) { return s.forgotten > 0; })
                  .base() -
              1;
  plan.kept = {plan.places[step->first_place + --step->forgotten]};
  while (++step != plan.steps.end()) {
    const std::vector causes(plan.causes(*step).begin(), plan.causes(*step).end());
    step->first_place = static_cast<std::uint32_t>(plan.places.size());
    plan.places.push_back(plan.kept.front());
    plan.places.insert(plan.places.end(), causes.begin(), causes.end());
    step->size = 1;
  }
}

}  // namespace

Plan schedule(const JoinTree& tree, const PartMaker& maker, const Demand& demand) {
  const std::vector<PartIndex> order = tree.post_order();
  const auto life = maker.has_causes() ? lives(tree, maker, order) : std::vector<Life>();
  Plan plan;
  plan.operations = tree.operations;
  plan.steps.reserve(order.size());
  plan.places.reserve(3 * order.size());
  for (std::uint32_t turn = 0; turn < order.size(); ++turn) {
    const Part& part = tree.parts[order[turn]];
    Step& step = plan.steps.emplace_back();
    if (part.is_leaf()) std::tie(step.kind, step.index) = maker.identify(part);
    step.first_place = static_cast<std::uint32_t>(plan.places.size());
    step.size = static_cast<std::uint8_t>(part.slots);
    add_places(tree, maker, part, plan.places);
    if (maker.has_causes()) {
      const auto own = std::span(plan.places).subspan(step.first_place);
      std::stable_partition(own.begin(), own.end(),
                            [&](Seat place) { return !maker.is_risk(place.node); });
      plan.risks = std::max(plan.risks, static_cast<int>(own.size() - step.size));
      for (std::uint32_t i = 0; i < step.size; ++i) {
        const NodeIndex node = plan.places[step.first_place + i].node;
        if (maker.is_cause(node) && life[node].first <= turn && turn <= life[node].last) {
          plan.places.push_back({node, 0});
        }
      }
      step.causes = static_cast<std::uint8_t>(plan.places.size() - step.first_place - step.size);
    }
    std::size_t terminals = part.inner_terminals;
    for (const auto& [node, outside] : part.boundary) {
      terminals += maker.is_terminal(node) ? 1 : 0;
    }
    step.has_all_terminals = terminals == demand.terminals.size();
    plan.states = std::max(plan.states, part.states);
  }
  plan.bytes = plan.states * tables_in_a_join * (exact_slots + demand.weight_bytes);
  assign_slots(plan, maker, demand);
  if (demand.kept.empty()) {
    keep_last_node(plan);
  }
  return plan;
}

}  // namespace weft
