#include "runtime/engine/front/itinerary.hpp"

#include <array>
#include <stdexcept>

#include "runtime/engine/front/swept.hpp"
#include "runtime/engine/front/transfer.hpp"

namespace weft {
namespace {

/// Each node more multiplies the states by about this, and one in doubt adds an array without it.
constexpr double states_for_a_node = 3.6;
constexpr double states_for_a_doubt = 1 + 1 / states_for_a_node;

constexpr auto powers(double base) {
  std::array<double, 2 * max_front_nodes> all{1};
  for (std::size_t i = 1; i < all.size(); ++i) all[i] = all[i - 1] * base;
  return all;
}

/// Writes down the moves by which a front passes edges.
class MoveWriter {
 public:
  MoveWriter(const Embedding& drawing, const std::vector<bool>& can_fail, Dart first)
      : drawing_(drawing), can_fail_(can_fail), swept_(drawing, can_fail, first) {
    front_ = {drawing.tails[first]};
    pass(first, true);
  }

  void pass(EdgeIndex edge) {
    const Dart dart = 2 * edge + (swept_.count(drawing_.tails[2 * edge]) > 0 ? 0 : 1);
    pass(dart, swept_.has(drawing_.previous[dart]));
  }

  Itinerary itinerary;

 private:
  void pass(Dart dart, bool leads_after) {
    using enum Move::Kind;
    const NodeIndex from = drawing_.tails[dart];
    const NodeIndex to = drawing_.tails[dart ^ 1U];
    for (const NodeIndex node : {from, to}) {
      if (!can_fail_[node] || swept_.count(node) != 1 || swept_.rest(node) < 1) continue;
      write(doubt, node, node);
      if (swept_.rest(node) == 1) write(settle, node, node);
    }
    if (swept_.count(to) > 0) {
      if (std::abs(place(from) - place(to)) != 1) throw std::logic_error("a front has folded");
      write(link, place(from) < place(to) ? from : to, dart / 2);
    } else if (swept_.rest(to) == 1) {
      write(hang, from, dart / 2);
    } else if (swept_.rest(from) == 1) {
      write(advance, from, dart / 2);
      front_[place(from)] = to;
    } else {
      write(leads_after ? grow_after : grow_before, from, dart / 2);
      front_.insert(front_.begin() + place(from) + (leads_after ? 1 : 0), to);
    }
    swept_.take(dart / 2);
    for (const NodeIndex node : {from, to}) {
      if (can_fail_[node] && swept_.count(node) > 1 && swept_.rest(node) == 1) {
        write(settle, node, node);
      }
      if (swept_.rest(node) == 0 && front_.size() > 1 && place(node) < std::ssize(front_)) {
        write(forget, node, node);
        front_.erase(front_.begin() + place(node));
      }
    }
  }

  [[nodiscard]] int place(NodeIndex node) const {
    return static_cast<int>(std::ranges::find(front_, node) - front_.begin());
  }

  void write(Move::Kind kind, NodeIndex node, std::uint32_t index) {
    using enum Move::Kind;
    itinerary.moves.push_back({kind, static_cast<std::uint8_t>(place(node)), index});
    const int nodes = static_cast<int>(front_.size()) + (kind == grow_after || kind == grow_before);
    in_doubt_ += kind == doubt ? 1 : kind == settle ? -1 : 0;
    itinerary.nodes = std::max(itinerary.nodes, nodes);
    itinerary.states = std::max(itinerary.states, states_of(nodes, in_doubt_));
    itinerary.operations += kind == hang ? 1 : states_of(nodes, in_doubt_);
  }

  const Embedding& drawing_;
  const std::vector<bool>& can_fail_;
  Swept swept_;
  std::vector<NodeIndex> front_;
  int in_doubt_ = 0;
};

}  // namespace

double states_of(int nodes, int in_doubt) {
  static constexpr auto for_doubts = powers(states_for_a_doubt);
  static constexpr auto beyond_arrays = powers(states_for_a_node);
  const int within = std::min(nodes, max_front_nodes);
  return static_cast<double>(front_states(within)) * beyond_arrays.at(nodes - within) *
         for_doubts.at(in_doubt);
}

std::optional<Itinerary> moves_of(const Embedding& drawing, const std::vector<bool>& can_fail,
                                  Dart first, std::span<const EdgeIndex> others) {
  MoveWriter writer(drawing, can_fail, first);
  for (const EdgeIndex edge : others) writer.pass(edge);
  if (writer.itinerary.nodes > max_front_nodes) return std::nullopt;
  return std::move(writer.itinerary);
}

}  // namespace weft
