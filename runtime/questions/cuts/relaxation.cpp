#include "runtime/questions/cuts/relaxation.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "runtime/support/sort.hpp"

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

void Relaxation::spare(PartIndex part) {
  shares_ = first_shares_;
  room_ = first_room_;
  decide(std::array{part}, priceless);
  first_shares_ = shares_;
  first_room_ = room_;
}

Relaxation::Bound Relaxation::bound(const CutFamily& family) {
  start(family);
  for (const Wiring::WayIndex way : family.not_crossing) room_[way] = priceless;
  const NodeIndex terminal = wiring_.terminals[family.terminal];
  Vertices fed = family.fed;
  std::ranges::copy(std::span(wiring_.terminals).first(family.terminal), std::back_inserter(fed));
  Vertices sources = fed;
  Vertices sinks{terminal};
  sources.push_back(Wiring::root);
  for (const Wiring::WayIndex way : family.crossing) {
    sources.push_back(wiring_.tail(way));
    sinks.push_back(wiring_.head(way));
  }
  // The flow would pay for islands, and then go through every cheap cut of the rest in vain.
  if (!can_reach(Wiring::root, fed, sinks, false) || !can_reach(terminal, sinks, sources, true)) {
    return {priceless};
  }

  for (const NodeIndex source : sources) is_source_[source] = 1;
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
  decide(family.down, 0);
  decide(family.spared, priceless);
  for (const Wiring::GateIndex vote : wiring_.votes) {
    by_members_[vote] = cheapest_members(wiring_.gates[vote]);
    set_room(vote);
  }
}

void Relaxation::decide(std::span<const PartIndex> parts, Price share) {
  for (const PartIndex part : parts) {
    shares_[part] = share;
    for (const Wiring::GateIndex gate : wiring_.gates_of_part[part]) set_room(gate);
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
  sort_stably(members, {}, &Bound::price);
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

bool Relaxation::can_reach(NodeIndex start, const Vertices& goals, const Vertices& others,
                           bool is_backwards) const {
  if (std::ranges::all_of(goals, [&](NodeIndex goal) { return goal == start; })) return true;
  enum class Side : std::uint8_t { unknown, own, other };
  std::vector<Side> sides(wiring_.vertex_count());
  const auto spread = [&](Vertices waiting, Side side, bool is_against, Price least_room) {
    for (const NodeIndex vertex : waiting) sides[vertex] = side;
    for (std::size_t i = 0; i < waiting.size(); ++i) {
      for (const auto [to, way] : wiring_.steps(waiting[i])) {
        if (sides[to] != Side::unknown || room_[is_against ? way ^ 1U : way] < least_room) continue;
        sides[to] = side;
        waiting.push_back(to);
      }
    }
  };
  spread(others, Side::other, !is_backwards, priceless);
  spread({start}, Side::own, is_backwards, 1);
  return std::ranges::all_of(goals, [&](NodeIndex goal) { return sides[goal] == Side::own; });
}

Price Relaxation::fill(std::span<const NodeIndex> sinks) {
  if (std::ranges::any_of(sinks, [&](NodeIndex sink) { return is_source_[sink] != 0; })) {
    return priceless;
  }
  Price sent = 0;
  // Wide paths go first, or unequal prices would need very many.
  for (Price least = priceless; least > 0; least = (widest_entry() + 7) / 8) {
    while (const std::optional<NodeIndex> source = search(sinks, least)) {
      sent = added(sent, send_from(*source));
      if (sent == priceless) return sent;
    }
  }
  return sent;
}

Price Relaxation::send_from(NodeIndex source) {
  Price amount = priceless;
  for (auto way = onward_[source]; way != at_sink; way = onward_[wiring_.head(way)]) {
    amount = std::min(amount, room_[way]);
  }
  if (amount == priceless) return amount;
  for (auto way = onward_[source]; way != at_sink; way = onward_[wiring_.head(way)]) {
    if (room_[way] < priceless) room_[way] -= amount;
    room_[way ^ 1U] = added(room_[way ^ 1U], amount);
  }
  return amount;
}

std::optional<NodeIndex> Relaxation::search(std::span<const NodeIndex> sinks, Price least) {
  budget_.poll();
  for (const NodeIndex vertex : reached_) onward_[vertex] = not_reached;
  reached_.assign(sinks.begin(), sinks.end());
  for (const NodeIndex sink : sinks) onward_[sink] = at_sink;
  for (std::size_t i = 0; i < reached_.size(); ++i) {
    for (const auto [before, back] : wiring_.steps(reached_[i])) {
      if (onward_[before] != not_reached || room_[back ^ 1U] < least) continue;
      onward_[before] = back ^ 1U;
      reached_.push_back(before);
      if (is_source_[before] != 0) return before;
    }
  }
  return std::nullopt;
}

void Relaxation::for_each_entry(auto visit) const {
  for (const NodeIndex vertex : reached_) {
    for (const auto [before, back] : wiring_.steps(vertex)) {
      if (onward_[before] == not_reached) visit(back ^ 1U);
    }
  }
}

Price Relaxation::widest_entry() const {
  Price widest = 0;
  for_each_entry([&](Wiring::WayIndex way) { widest = std::max(widest, room_[way]); });
  return widest;
}

Relaxation::Bound Relaxation::least_cut(std::span<const NodeIndex> sinks) {
  Bound found{fill(sinks)};
  if (found.price == priceless) return found;
  for_each_entry([&](Wiring::WayIndex way) {
    std::ranges::copy(cheapest(wiring_.gate_of_way[way]).parts, std::back_inserter(found.parts));
  });
  return found;
}

}  // namespace weft
