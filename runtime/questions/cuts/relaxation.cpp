#include "runtime/questions/cuts/relaxation.hpp"

#include <algorithm>
#include <array>

namespace weft {
namespace {

constexpr Wiring::WayIndex not_reached = UINT32_MAX;
constexpr Wiring::WayIndex at_sink = not_reached - 1;

Price added(Price a, Price b) { return std::min(a + b, priceless); }

}  // namespace

Relaxation::Relaxation(const Wiring& wiring, std::vector<Price> prices, const Budget& budget)
    : wiring_(wiring),
      budget_(budget),
      prices_(std::move(prices)),
      shares_(prices_),
      room_(wiring.gate_of_way.size()),
      by_members_(wiring.gates.size(), {priceless}),
      onward_(wiring.vertex_count(), not_reached) {
  for (PartIndex part = 0; part < prices_.size(); ++part) {
    const Price gates = std::ssize(wiring.gates_of_part[part]);
    // Rounded down, a bound would fall just short of each cut that ties with it.
    if (gates > 1 && prices_[part] < priceless) shares_[part] = (prices_[part] + gates - 1) / gates;
  }
  by_members_[Wiring::shut] = {};
  for (Wiring::GateIndex gate = 0; gate < wiring.gates.size(); ++gate) set_room(gate);
  first_shares_ = shares_;
  first_room_ = room_;
}

Price Relaxation::price(std::span<const PartIndex> parts) const {
  Price sum = 0;
  for (const PartIndex part : parts) sum = added(sum, prices_[part]);
  return sum;
}

Relaxation::Bound Relaxation::bound(const CutFamily& family) {
  start(family);
  for (const NodeIndex earlier : std::span(wiring_.terminals).first(family.terminal))
    is_source_[earlier] = 1;
  std::vector<NodeIndex> sinks{wiring_.terminals[family.terminal]};
  for (const Wiring::WayIndex way : family.crossing) {
    is_source_[wiring_.tail(way)] = 1;
    sinks.push_back(wiring_.head(way));
  }
  for (const Wiring::WayIndex way : family.not_crossing) room_[way] = priceless;
  Bound found = least_cut(sinks);
  found.price = added(found.price, price(family.down));
  std::ranges::sort(found.parts);
  found.parts.erase(std::unique(found.parts.begin(), found.parts.end()), found.parts.end());
  return found;
}

// The flow to one terminal stays in place when that becomes a source, as a head start for the next.
std::vector<Price> Relaxation::bounds_by_terminal() {
  start({});
  std::vector<Price> bounds;
  for (const NodeIndex terminal : wiring_.terminals) {
    bounds.push_back(fill(std::array{terminal}));
    is_source_[terminal] = 1;
  }
  return bounds;
}

void Relaxation::start(const CutFamily& family) {
  shares_ = first_shares_;
  room_ = first_room_;
  is_source_.assign(wiring_.vertex_count(), 0);
  is_source_[Wiring::root] = 1;
  const auto decide = [&](const PartList& parts, Price share) {
    for (const PartIndex part : parts) {
      shares_[part] = share;
      for (const Wiring::GateIndex gate : wiring_.gates_of_part[part]) set_room(gate);
    }
  };
  decide(family.down, 0);
  decide(family.spared, priceless);
  for (const Wiring::GateIndex vote : wiring_.votes) {
    by_members_[vote] = cheapest_members(wiring_.gates[vote]);
    set_room(vote);
  }
}

Relaxation::Bound Relaxation::cheapest(Wiring::GateIndex gate) const {
  const PartList& parts = wiring_.gates[gate].parts;
  const auto part = std::ranges::min_element(parts, {}, [&](PartIndex at) { return shares_[at]; });
  if (part == parts.end() || by_members_[gate].price < shares_[*part]) return by_members_[gate];
  return shares_[*part] == 0 ? Bound{} : Bound{shares_[*part], {*part}};
}

Relaxation::Bound Relaxation::cheapest_members(const Wiring::Gate& vote) {
  std::vector<Bound> members;
  for (const auto [source, sink] : vote.members) {
    is_source_[source] = 1;
    members.push_back(least_cut(std::array{sink}));
  }
  std::ranges::stable_sort(members, {}, &Bound::price);
  Bound sum;
  for (const Bound& member : std::span(members).first(members.size() - vote.least + 1)) {
    sum.price = added(sum.price, member.price);
    sum.parts.insert(sum.parts.end(), member.parts.begin(), member.parts.end());
  }
  return sum;
}

void Relaxation::set_room(Wiring::GateIndex gate) {
  const Price room = cheapest(gate).price;
  for (const Wiring::WayIndex way : wiring_.gates[gate].ways) room_[way] = room;
}

Price Relaxation::fill(std::span<const NodeIndex> sinks) {
  if (std::ranges::any_of(sinks, [&](NodeIndex sink) { return is_source_[sink] != 0; }))
    return priceless;
  Price sent = 0;
  while (const std::optional<NodeIndex> source = search(sinks)) {
    const auto for_each_way = [&](auto visit) {
      for (auto way = onward_[*source]; way != at_sink; way = onward_[wiring_.head(way)])
        visit(way);
    };
    Price amount = priceless;
    for_each_way([&](Wiring::WayIndex way) { amount = std::min(amount, room_[way]); });
    sent = added(sent, amount);
    if (sent == priceless) break;
    for_each_way([&](Wiring::WayIndex way) {
      if (room_[way] < priceless) room_[way] -= amount;
      room_[way ^ 1U] = added(room_[way ^ 1U], amount);
    });
  }
  return sent;
}

std::optional<NodeIndex> Relaxation::search(std::span<const NodeIndex> sinks) {
  budget_.poll();
  for (const NodeIndex vertex : reached_) onward_[vertex] = not_reached;
  reached_.assign(sinks.begin(), sinks.end());
  for (const NodeIndex sink : sinks) onward_[sink] = at_sink;
  for (std::size_t i = 0; i < reached_.size(); ++i) {
    for (const auto [before, back] : wiring_.steps(reached_[i])) {
      if (onward_[before] != not_reached || room_[back ^ 1U] == 0) continue;
      onward_[before] = back ^ 1U;
      reached_.push_back(before);
      if (is_source_[before] != 0) return before;
    }
  }
  return std::nullopt;
}

Relaxation::Bound Relaxation::least_cut(std::span<const NodeIndex> sinks) {
  Bound found{fill(sinks)};
  if (found.price == priceless) return found;
  for (const NodeIndex vertex : reached_) {
    for (const auto [before, back] : wiring_.steps(vertex)) {
      if (onward_[before] != not_reached) continue;
      const PartList parts = cheapest(wiring_.gate_of_way[back ^ 1U]).parts;
      found.parts.insert(found.parts.end(), parts.begin(), parts.end());
    }
  }
  return found;
}

}  // namespace weft
