#include "runtime/engine/front/search.hpp"

#include <stdexcept>

#include "runtime/engine/front/swept.hpp"
#include "runtime/engine/front/transfer.hpp"

namespace weft {
namespace {

/// A front this long is not worth improving.
constexpr int hopeless_nodes = max_front_nodes + 10;
constexpr double beyond_any_age = 2 * hopeless_nodes;
/// One order in so many starts at a random place, and one where the best order ends. The others
/// start as the best one does.
constexpr int tries_in_a_round = 6;

/// An order in the making.
class Attempt {
 public:
  Attempt(const Embedding& drawing, const std::vector<bool>& can_fail, Dart first)
      : order{first, first, {}, 0},
        drawing_(drawing),
        swept_(drawing, can_fail, first),
        gaps_{{first, first}, {first ^ 1U, first ^ 1U}} {
    swept_.take(first / 2);
  }

  [[nodiscard]] bool is_hopeless() const { return swept_.front_nodes() > hopeless_nodes; }

  /// Whether all edges before the `barred` one are swept, but for loops.
  [[nodiscard]] bool has_left_only(EdgeIndex barred) const {
    for (Dart dart = 0; dart < 2 * barred; dart += 2) {
      if (!swept_.has(dart) && drawing_.tails[dart] != drawing_.tails[dart + 1]) return false;
    }
    return true;
  }

  void take(EdgeIndex edge) {
    for (const Dart dart : {2 * edge, 2 * edge + 1}) {
      if (swept_.count(drawing_.tails[dart]) == 0) gaps_.push_back({dart, dart});
      if (drawing_.faces[dart] == drawing_.faces[order.first]) order.last = dart;
    }
    swept_.take(order.edges.emplace_back(edge));
    order.operations += states_of(swept_.front_nodes(), swept_.nodes_in_doubt());
  }

  /// The edge, of those that can come next, with the least `price(dart, age)`. The oldest node of
  /// the front has the age 0. Nothing if only the `barred` edge is left.
  std::optional<EdgeIndex> cheapest(EdgeIndex barred, bool prefers_last, auto price) {
    std::erase_if(gaps_, [&](Gap gap) { return swept_.rest(drawing_.tails[gap.first]) == 0; });
    std::optional<EdgeIndex> edge;
    double least = INFINITY;
    for (double age = 0; auto& [first, last] : gaps_) {
      while (swept_.has(first)) first = drawing_.next[first];
      while (swept_.has(last)) last = drawing_.previous[last];
      for (const Dart dart : {prefers_last ? last : first, prefers_last ? first : last}) {
        if (dart / 2 == barred || !swept_.can_take(dart / 2)) continue;
        if (const double own = price(dart, age); own < least) {
          least = own;
          edge = dart / 2;
        }
      }
      ++age;
    }
    return edge;
  }

  /// Edges that bring no node come first, and next those that trade one for another. With
  /// `foresight`, the others go by how soon they finish a node or a face.
  [[nodiscard]] double burden(Dart dart, double foresight) const {
    const NodeIndex head = drawing_.tails[dart ^ 1U];
    const std::uint32_t rest = swept_.rest(drawing_.tails[dart]);
    if (swept_.count(head) > 0 || swept_.rest(head) == 1) return -2 * beyond_any_age;
    return rest == 1 ? -beyond_any_age : foresight * (rest + swept_.least_left(dart));
  }

  ItinerarySearch::Order order;

 private:
  /// The darts on either side of those that are swept at a node.
  struct Gap {
    Dart first;
    Dart last;
  };

  const Embedding& drawing_;
  Swept swept_;
  std::vector<Gap> gaps_;
};

}  // namespace

std::optional<ItinerarySearch> ItinerarySearch::start(const Topology& topology,
                                                      std::span<const NodeIndex> kept,
                                                      std::vector<bool> can_fail,
                                                      const Budget& budget) {
  std::vector<Edge> edges = topology.edges;
  if (!kept.empty()) edges.push_back({kept.front(), kept.back()});
  std::optional<Embedding> drawing = embed(topology.node_count, edges);
  if (!drawing) return std::nullopt;
  // The new edge must part two faces, or else the kept nodes are one, or have no way between them.
  if (!kept.empty() && drawing->faces.back() == drawing->faces[2 * topology.edges.size()]) {
    return std::nullopt;
  }
  can_fail.resize(topology.node_count);
  return ItinerarySearch(std::move(*drawing), std::move(can_fail),
                         static_cast<EdgeIndex>(topology.edges.size()), budget);
}

ItinerarySearch::ItinerarySearch(Embedding drawing, std::vector<bool> can_fail,
                                 EdgeIndex edge_count, const Budget& budget)
    : drawing_(std::move(drawing)),
      can_fail_(std::move(can_fail)),
      edge_count_(edge_count),
      budget_(&budget) {
  const auto& faces = drawing_.faces;
  const auto largest = std::ranges::max_element(drawing_.face_sizes) - drawing_.face_sizes.begin();
  const bool has_kept = faces.size() > 2 * edge_count;
  for (Dart dart = 0; dart < 2 * edge_count; ++dart) {
    if (has_kept ? faces[dart] == faces[2 * edge_count] || faces[dart] == faces.back()
                 : faces[dart] == largest) {
      rim_.push_back(dart);
    }
  }
}

std::optional<Itinerary> ItinerarySearch::try_order() {
  budget_->poll();
  const auto below = [&](std::size_t count) {
    return random_.below(static_cast<std::uint32_t>(count));
  };
  const int turn = best_.edges.empty() ? 0 : ++tries_ % tries_in_a_round;
  Attempt attempt(drawing_, can_fail_,
                  turn == 0   ? rim_[below(rim_.size())]
                  : turn == 1 ? best_.last
                              : best_.first);
  for (std::size_t i = 0, kept = turn < 2 ? 0 : below(best_.edges.size()); i < kept; ++i) {
    attempt.take(best_.edges[i]);
  }
  // A run of edges, each from the newest node, turns the front in a way that no greedy step would.
  const std::uint32_t run = below(below(2) == 0 ? max_front_nodes : 4);
  const bool prefers_last = below(2) == 0;
  const double foresight = below(4) == 0 ? 0 : max_front_nodes;
  for (std::uint32_t step = 0;
       !attempt.is_hopeless() && attempt.order.operations < best_.operations; ++step) {
    const auto edge = attempt.cheapest(edge_count_, prefers_last, [&](Dart dart, double age) {
      if (step < run) return step == 0 ? random_.uniform() : -age;
      return age + attempt.burden(dart, foresight);
    });
    if (!edge) {
      if (!attempt.has_left_only(edge_count_)) throw std::logic_error("a front is stuck");
      best_ = std::move(attempt.order);
      return moves_of(drawing_, can_fail_, best_.first, best_.edges);
    }
    attempt.take(*edge);
  }
  return std::nullopt;
}

}  // namespace weft
