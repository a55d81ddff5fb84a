#pragma once

#include <optional>
#include <vector>

#include "runtime/questions/cuts/wiring.hpp"

namespace weft {

/// Integers, so that flows are exact and ties fall alike everywhere.
using Price = std::int64_t;
/// Of what cannot fail. The prices of all other parts must add up to well below it.
constexpr Price priceless = Price{1} << 61U;

/// Some of the minimal cuts. The *far side* of one is all that still reaches the first terminal
/// that it cuts off.
struct CutFamily {
  /// That terminal's place among those of the Wiring.
  std::size_t terminal = 0;
  /// The parts that are in each of these cuts, and in none.
  PartList down{};
  PartList spared{};
  /// Ways that lead into the far side, and that do not.
  std::vector<Wiring::WayIndex> crossing{};
  std::vector<Wiring::WayIndex> not_crossing{};
  /// Vertices that the root still reaches, beside the earlier terminals.
  std::vector<NodeIndex> fed{};
};

/// Bounds the price of a family's cuts from below, by a greatest flow.
///
/// The flow knows nothing of minimality. A part with several gates gives each an equal share of its
/// price, and a vote costs as much as its cheapest members that are enough to close it.
class Relaxation {
 public:
  struct Bound {
    Price price = 0;
    /// Together with those that are down, they are a cut.
    PartList parts{};
  };

  Relaxation(const Wiring& wiring, std::vector<Price> prices, const Budget& budget);

  [[nodiscard]] Price price(std::span<const PartIndex> parts) const;
  /// Takes a part to be in no cut of any family from now on.
  void spare(PartIndex part);
  Bound bound(const CutFamily& family);
  /// The bound for each terminal with nothing else decided, all for little more than one flow.
  std::vector<Price> bounds_by_terminal();

 private:
  using Vertices = std::vector<NodeIndex>;

  /// Takes all flow away, and gives each way the price of its gate.
  void start(const CutFamily& family);
  void decide(std::span<const PartIndex> parts, Price share);
  [[nodiscard]] Bound cheapest(Wiring::GateIndex gate) const;
  Bound cheapest_members(const Wiring::Gate& vote);
  void set_room(Wiring::GateIndex gate);
  /// Whether there are ways to the goals round all that cannot be parted from the others.
  [[nodiscard]] bool can_reach(NodeIndex start, const Vertices& goals, const Vertices& others,
                               bool is_backwards) const;

  Price fill(std::span<const NodeIndex> sinks);
  /// Searches back from the sinks, and gives the nearest source that can send so much more.
  std::optional<NodeIndex> search(std::span<const NodeIndex> sinks, Price least);
  Price send_from(NodeIndex source);
  /// These two are about the ways into what a search reached that found no source.
  void for_each_entry(auto visit) const;
  [[nodiscard]] Price widest_entry() const;
  /// Fills, and names the parts that stand in the way of more.
  Bound least_cut(std::span<const NodeIndex> sinks);

  const Wiring& wiring_;
  const Budget& budget_;
  std::vector<Price> prices_;
  /// For each part, and for each way, with nothing decided.
  std::vector<Price> first_shares_;
  std::vector<Price> first_room_;
  std::vector<Price> shares_;
  std::vector<Price> room_;
  /// For each gate, what closes it by its members.
  std::vector<Bound> by_members_;
  std::vector<std::uint8_t> is_source_;
  /// The vertices that the last search reached, and the way on from each towards a sink.
  std::vector<NodeIndex> reached_;
  std::vector<Wiring::WayIndex> onward_;
};

}  // namespace weft
