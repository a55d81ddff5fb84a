#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <optional>
#include <variant>
#include <vector>

#include "runtime/engine/graph/ways.hpp"
#include "runtime/engine/table/connection_rules.hpp"
#include "runtime/support/error.hpp"

namespace weft {

/// The weights of the outcomes inside a port that may hold one-way arcs.
template <class Weight>
struct Crossings {
  /// By the directions that work, while an end reaches everything inside that matters.
  std::array<Weight, 4> of{};
  Weight lost{};

  std::array<Weight*, 5> weights() { return {of.data(), &of[1], &of[2], &of[3], &lost}; }
  [[nodiscard]] bool is_two_way() const { return is_zero(of[forwards]) && is_zero(of[backwards]); }
  /// Of a single arc.
  [[nodiscard]] Chance<Weight> chance() const { return {sum(of[forwards], of[both_ways]), of[0]}; }
};

/// The two-way port that has the chance of one direction.
template <class Weight>
Outcomes<Weight> along(const Crossings<Weight>& port, Directions way) {
  return {sum(port.of[way], port.of[both_ways]), sum(port.of[0], port.of[both_ways ^ way]),
          port.lost};
}

template <class Weight>
std::vector<Outcomes<Weight>> all_forwards(std::span<const Crossings<Weight>> ports) {
  std::vector<Outcomes<Weight>> all;
  all.reserve(ports.size());
  for (const Crossings<Weight>& port : ports) all.push_back(along(port, forwards));
  return all;
}

template <class Weight>
double one_way_share(std::span<const Crossings<Weight>> ports) {
  const auto two_way = std::ranges::count_if(ports, &Crossings<Weight>::is_two_way);
  return static_cast<double>(std::ssize(ports) - two_way) /
         static_cast<double>(std::max<std::size_t>(ports.size(), 1));
}

template <class Weight>
Crossings<Weight> as_crossings(Outcomes<Weight> port) {
  return {{std::move(port.apart), {}, {}, std::move(port.joined)}, std::move(port.lost)};
}

template <class Weight>
using DirectedGraph = Layout<Crossings<Weight>, std::monostate>;

/// The directions in which an edge can ever be crossed.
template <class Weight>
Directions directions_of(const Topology& topology, std::span<const Crossings<Weight>> ports,
                         std::size_t edge) {
  Directions can = 0;
  for (const Crossings<Weight>& port : cases_of(topology, ports, edge)) {
    for (Directions some = 1; some <= both_ways; ++some) can |= is_zero(port.of[some]) ? 0 : some;
  }
  return topology.edges[edge].is_loop() ? 0 : can;
}

/// Which nodes must be reached, and from where.
struct Duties {
  /// Without one, the plan keeps the ends of a port, and either may be reached.
  std::optional<NodeIndex> root;
  std::vector<NodeIndex> terminals;
  bool is_all = false;
  /// With `is_all`: states tell about every node, but none must be reached.
  bool only_watches = false;
};

/// Each terminal must be reached from the root, along arcs that may be one-way.
///
/// A state says, for each boundary node, which others reach it, or that the root does. A terminal
/// that is not reached yet leaves a duty: one of a set of nodes must be. Only nodes that an arc
/// from outside can enter are named, and only nodes that one can leave are told about.
template <class W, int N = exact_slots>
class ReachRules {
 public:
  using Weight = W;
  static constexpr int slots = N;
  using Set = std::conditional_t<N == 16, std::uint16_t, std::uint32_t>;

  struct OwnKey {
    friend bool operator==(const OwnKey&, const OwnKey&) = default;
    [[nodiscard]] std::uint64_t hash() const {
      std::uint64_t mixed = 0;
      for (const auto word : std::bit_cast<std::array<std::uint64_t, sizeof(OwnKey) / 8>>(*this)) {
        mixed = (std::rotl(mixed, 28) ^ word) * 0x9e3779b97f4a7c15U;
      }
      return (mixed ^ (mixed >> 32U)) * 0xbf58476d1ce4e5b9U;
    }

    std::array<Set, N> reached_from;
    /// None holds another. In rising order, and then 0.
    std::array<Set, 16> duties;
  };

  /// The plan must leave the last slot free.
  ReachRules(const Plan& plan, const DirectedGraph<W>& graph, const Duties& duties)
      : graph_(graph), root_(duties.root), is_all_(duties.is_all) {
    survey(plan, duties);
  }

  template <class Emit>
  W start(const Frame<N>& frame, Causes down, Emit emit) const {
    return open(frame, down, [&](OwnKey key, const W& weight) {
      combine(key, {}, outlooks_[frame.turn]);
      emit(key, weight);
    });
  }

  /// The same, with states that have yet to be joined with an empty one.
  template <class Emit>
  W open(const Frame<N>& frame, Causes down, Emit emit) const {
    const auto emit_crossed = [&](Directions directions, const W& weight) {
      OwnKey key{};
      if ((directions & forwards) != 0) key.reached_from[frame.step.to] |= bit(frame.step.from);
      if ((directions & backwards) != 0) key.reached_from[frame.step.from] |= bit(frame.step.to);
      for (std::size_t count = 0; const auto [node, slot] : frame.boundary) {
        if (node == root_) key.reached_from[slot] = reached;
        if ((outlooks_[frame.turn].new_duties & bit(slot)) != 0) key.duties[count++] = bit(slot);
      }
      emit(key, weight);
    };
    if (frame.step.kind == Step::Kind::node) {
      emit_crossed(0, one<W>());
      return {};
    }
    const auto [index, is_cut] = frame.port(graph_.topology, down);
    const Crossings<W>& port = graph_.ports[index];
    for (Directions some = 0; some <= both_ways; ++some) {
      emit_crossed(is_cut ? 0 : some, port.of[some]);
    }
    return port.lost;
  }

  void join(std::span<OwnKey> keys, const OwnKey& other, const Frame<N>& frame) const {
    for (OwnKey& key : keys) combine(key, other, outlooks_[frame.turn]);
  }

  [[nodiscard]] Fate fate(const OwnKey& key, const Frame<N>& frame) const {
    if (key.duties[0] == failed) return Fate::lost;
    return outlooks_[frame.turn].can_win && key.duties[0] == 0 ? Fate::won : Fate::stays;
  }

  /// The last table of a plan that keeps the ends of a port.
  static Crossings<W> crossings(const Table<Branch<OwnKey, W>>& table) {
    Crossings<W> port{{}, table.branches.front().verdicts.lost};
    table.branches.front().for_each([&](const OwnKey& key, const W& weight) {
      port.of[(key.reached_from[1] != 0 ? forwards : 0) |
              (key.reached_from[0] != 0 ? backwards : 0)] += weight;
    });
    return port;
  }

  static constexpr Set reached = std::numeric_limits<Set>::max();
  /// As the first duty.
  static constexpr Set failed = reached;

 private:
  /// What a step's states need to know about the edges outside its part, as sets of slots.
  struct Outlook {
    /// The nodes at which a way can pass from one operand to the other.
    Set shared = 0;
    Set enterable = 0;
    Set of_interest = 0;
    Set new_duties = 0;
    /// If all nodes are terminals, those that must by now be reached, or have a node that reaches
    /// them. That one is checked in its turn, so there is no need of duties.
    Set due = 0;
    bool has_root = false;
    bool can_win = false;
  };

  /// The edges of a part that enter and leave each of its boundary nodes. A duty counts as leaving.
  struct Traffic {
    std::array<std::uint32_t, N> in{};
    std::array<std::uint32_t, N> out{};
    Set boundary = 0;
    std::size_t duties = 0;
    bool has_root = false;
  };

  static Set bit(Slot slot) { return static_cast<Set>(Set{1} << slot); }

  void survey(const Plan& plan, const Duties& duties) {
    const Topology& topology = graph_.topology;
    std::vector<std::uint32_t> all_in(topology.node_count);
    std::vector<std::uint32_t> all_out(topology.node_count);
    const auto count = [&](std::size_t edge, auto& in, auto& out, auto from, auto to) {
      const Directions can = directions_of(topology, graph_.ports, edge);
      if ((can & forwards) != 0) ++out[from], ++in[to];
      if ((can & backwards) != 0) ++out[to], ++in[from];
    };
    for (std::size_t edge = 0; edge < topology.edges.size(); ++edge) {
      count(edge, all_in, all_out, topology.edges[edge].from, topology.edges[edge].to);
    }
    std::vector<bool> awaits_duty(topology.node_count);
    for (const NodeIndex node : duties.terminals) awaits_duty[node] = true, ++all_out[node];
    if (!root_) {
      for (const Seat end : plan.kept) ++all_in[end.node], ++all_out[end.node];
    }

    std::vector<Traffic> parts;
    for (const Step& step : plan.steps) {
      Outlook& outlook = outlooks_.emplace_back();
      const auto boundary = plan.boundary(step);
      if (step.kind == Step::Kind::join) {
        outlook.shared = merge_last(parts);
      } else {
        Traffic& leaf = parts.emplace_back();
        if (step.kind == Step::Kind::edge) count(step.index, leaf.in, leaf.out, step.from, step.to);
        for (const auto [node, slot] : boundary) {
          outlook.shared |= bit(slot);
          leaf.has_root = leaf.has_root || node == root_;
          if (!awaits_duty[node]) continue;
          awaits_duty[node] = false;
          outlook.new_duties |= bit(slot);
          ++leaf.out[slot], ++leaf.duties;
        }
      }
      Traffic& part = parts.back();
      part.boundary = 0;
      for (std::size_t i = 0; const auto [node, slot] : boundary) {
        const bool stays = i++ >= step.forgotten;
        (part.in[slot] < all_in[node] ? outlook.enterable : outlook.due) |= bit(slot);
        if (is_all_ ? stays : part.out[slot] < all_out[node]) outlook.of_interest |= bit(slot);
        if (stays) part.boundary |= bit(slot);
        if (!stays) part.in[slot] = part.out[slot] = 0;
      }
      if (!is_all_ || duties.only_watches) outlook.due = 0;
      outlook.has_root = part.has_root && !is_all_;
      outlook.can_win = root_ && !is_all_ && part.duties == duties.terminals.size();
    }
  }

  /// Gives the nodes that the two share.
  static Set merge_last(std::vector<Traffic>& parts) {
    const Traffic last = parts.back();
    parts.pop_back();
    Traffic& part = parts.back();
    for (int slot = 0; slot < N; ++slot) {
      part.in[slot] += last.in[slot];
      part.out[slot] += last.out[slot];
    }
    part.duties += last.duties;
    part.has_root = part.has_root || last.has_root;
    return part.boundary & last.boundary;
  }

  static void combine(OwnKey& key, const OwnKey& other, const Outlook& outlook) {
    std::array<Set, 32> duties;
    std::size_t count = 0;
    for (const OwnKey* side : {static_cast<const OwnKey*>(&key), &other}) {
      for (std::size_t i = 0; i < side->duties.size() && side->duties[i] != 0; ++i) {
        duties[count++] = side->duties[i];
      }
    }
    auto& rows = key.reached_from;
    for (int slot = 0; slot < N; ++slot) rows[slot] |= other.reached_from[slot];
    // Warshall's closure. Each operand is closed already, so only shared nodes lead further.
    for (Set rest = outlook.shared; rest != 0; rest &= rest - 1) {
      const Set via = bit(std::countr_zero(rest));
      const Set beyond = rows[std::countr_zero(rest)];
      for (Set& row : rows) row |= (row & via) != 0 ? beyond : 0;
      for (std::size_t i = 0; i < count; ++i) duties[i] |= (duties[i] & via) != 0 ? beyond : 0;
    }

    key.duties = {};
    bool is_lost = !keep_least(std::span(duties).first(count), outlook.enterable, key.duties);
    // Whatever reaches the last duty has won, so what else it reaches does not matter.
    const Set wins = outlook.can_win && key.duties[1] == 0 ? key.duties[0] : 0;
    Set fed = 0;
    for (int slot = 0; slot < N; ++slot) {
      const Set own = bit(slot);
      Set row = rows[slot] == reached ? reached : rows[slot] & outlook.enterable & ~own & ~wins;
      is_lost = is_lost || ((outlook.due & own) != 0 && row == 0);
      rows[slot] = (outlook.of_interest & own) != 0 ? row : 0;
      fed |= rows[slot] == reached ? own : 0;
    }
    const bool is_starved =
        outlook.has_root && fed == 0 && (key.duties[0] != 0 || !outlook.can_win);
    if (is_lost || is_starved) key.duties[0] = failed;
  }

  /// Keeps the duties that no other implies. False if one cannot be met.
  static bool keep_least(std::span<Set> duties, Set enterable, std::array<Set, 16>& kept) {
    for (Set& duty : duties) duty = duty == reached ? reached : duty & enterable;
    if (duties.size() > 1) std::ranges::sort(duties);
    std::size_t count = 0;
    for (const Set duty : duties) {
      if (duty == 0) return false;
      const auto implies = [duty](Set less) { return (less & ~duty) == 0; };
      if (duty == reached || std::any_of(kept.begin(), kept.begin() + count, implies)) continue;
      if (count == kept.size()) {
        throw OutOfReach("too many terminals wait to be reached at once",
                         "estimate takes any number");
      }
      kept[count++] = duty;
    }
    return true;
  }

  DirectedGraph<W> graph_;
  std::optional<NodeIndex> root_;
  bool is_all_;
  std::vector<Outlook> outlooks_;
};

}  // namespace weft
