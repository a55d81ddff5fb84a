#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "runtime/questions/service/front.hpp"
#include "runtime/questions/service/stages.hpp"
#include "runtime/questions/service/trimming.hpp"

/// What a state of the front means, for one direction. A state is a table of cells, in which `top`
/// stands for that much or more. Each is put in a plain form that gives the same in the end, so
/// that more of them are equal.
namespace weft {

/// For each way to put the inner nodes of the front on the source's side or the sink's, the least
/// cut of the edges behind.
template <class Cell>
class CutRules {
 public:
  static constexpr std::size_t most_nodes = 16;

  CutRules(const Lottery& lottery, std::span<const Offer> best, Cell top, const Scale& scale,
           const Budget& /*budget*/)
      : top_(top),
        least_use_(!lottery.is_whole     ? 0
                   : scale.limit() > top ? top
                                         : static_cast<Cell>(scale.limit())),
        ahead_(lottery.topology.node_count) {
    for (EdgeIndex edge = 0; edge < best.size(); ++edge) {
      most_.push_back(std::min<Ticks>(top, std::max(best[edge].along, best[edge].against)));
      ahead_[lottery.topology.edges[edge].from] += most_.back();
      ahead_[lottery.topology.edges[edge].to] += most_.back();
    }
  }

  static std::size_t cells(std::size_t nodes) { return std::size_t{1} << (nodes - 2); }
  static std::vector<Cell> start() { return {0}; }
  static Cell result(const Cell* table) { return table[0]; }

  void prepare(const Stage& stage) {
    const auto [from, to] = stage.places;
    for (const NodeIndex place : {from, to}) ahead_[stage.nodes[place]] -= most_[stage.edge];
    const auto room = [&](NodeIndex place) {
      return static_cast<Cell>(std::min<Ticks>(top_, ahead_[stage.nodes[place]]));
    };
    end_room_ = {room(0), room(1)};
    old_mask_ = cells(stage.old_count) - 1;
    size_ = cells(stage.staying.size());
    sides_.assign(cells(stage.nodes.size()), {});
    for (std::size_t side = 0; side < sides_.size(); ++side) {
      const auto is_fed = [&](NodeIndex place) { return ((4 * side + 1) >> place & 1U) != 0; };
      sides_[side].crossing = is_fed(from) == is_fed(to) ? 0 : is_fed(from) ? 1 : 2;
      for (std::size_t i = 2; i < stage.staying.size(); ++i) {
        sides_[side].next |= (is_fed(stage.staying[i]) ? 1U : 0U) << (i - 2);
      }
    }
    touched_.clear();
    for (std::size_t i = 2; i < stage.staying.size(); ++i) {
      const NodeIndex place = stage.staying[i];
      if (place == from || place == to) touched_.emplace_back(cells(i), room(place));
    }
  }

  void step(const Cell* old, Cell along, Cell against, Cell* next) const {
    const std::array<Cell, 3> added{0, along, against};
    std::fill_n(next, size_, top_);
    for (std::size_t side = 0; side < sides_.size(); ++side) {
      Cell& cut = next[sides_[side].next];
      cut = std::min<Cell>(cut, old[side & old_mask_] + added[sides_[side].crossing]);
    }
    // To move a node across costs no more than its edges ahead.
    for (const auto& [bit, room] : touched_) {
      for (std::size_t side = 0; side < size_; side = (side + bit + 1) & ~bit) {
        const Cell dry = next[side];
        next[side] = std::min<Cell>(dry, next[side + bit] + room);
        next[side + bit] = std::min<Cell>(next[side + bit], dry + room);
      }
    }
    Cell most = std::min<Cell>(next[0] + end_room_[0], next[size_ - 1] + end_room_[1]);
    if (most < least_use_) most = 0;
    if (most >= top_) return;
    for (std::size_t side = 0; side < size_; ++side) next[side] = std::min(next[side], most);
  }

 private:
  struct Side {
    std::uint16_t next;
    /// 1 if the edge leaves the source's side, and 2 if it enters.
    std::uint16_t crossing;
  };

  Cell top_;
  Cell least_use_;
  /// The most that each edge carries, and that the edges ahead of each node do.
  std::vector<Ticks> most_;
  std::vector<Ticks> ahead_;

  std::array<Cell, 2> end_room_{};
  std::size_t old_mask_ = 0;
  std::size_t size_ = 1;
  std::vector<Side> sides_;
  std::vector<std::pair<std::size_t, Cell>> touched_;
};

/// From each node of the front to each other, the length of a path behind. One that cannot be part
/// of a shortest path of use is left out.
template <class Cell>
class PathRules {
 public:
  static constexpr std::size_t most_nodes = 24;

  PathRules(const Lottery& lottery, std::span<const Offer> best, Cell top, const Scale& scale,
            const Budget& budget)
      : top_(top),
        is_whole_(lottery.is_whole),
        reaches_(lottery.topology, best, budget),
        too_long_(static_cast<Cell>(std::min<Ticks>(
            top, scale.longest_use(reaches_.after[lottery.topology.ends.value().from]) + 1))) {}

  static std::size_t cells(std::size_t nodes) { return nodes * nodes; }
  [[nodiscard]] std::vector<Cell> start() const { return {0, top_, top_, 0}; }
  static Cell result(const Cell* table) { return table[1]; }

  void prepare(const Stage& stage) {
    stage_ = &stage;
    wide_.resize(cells(stage.nodes.size()));
    before_.clear();
    after_.clear();
    for (const NodeIndex place : stage.staying) {
      const NodeIndex node = stage.nodes[place];
      // No shortest path leaves the sink, or enters the source.
      before_.push_back(place == 1 ? top_ : std::min<Ticks>(top_, reaches_.before[node]));
      after_.push_back(place == 0 ? top_ : std::min<Ticks>(top_, reaches_.after[node]));
    }
  }

  void step(const Cell* old, Cell along, Cell against, Cell* next) {
    const std::size_t count = stage_->nodes.size();
    const std::size_t old_count = stage_->old_count;
    std::ranges::fill(wide_, top_);
    for (std::size_t i = 0; i < count; ++i) {
      if (i < old_count) std::copy_n(old + i * old_count, old_count, &wide_[i * count]);
      wide_[i * count + i] = 0;
    }
    const auto [from, to] = stage_->places;
    add_way(from, to, along);
    add_way(to, from, against);
    // Paths that were left out may be needed once more to pass a node that goes.
    for (const NodeIndex place : {from, to}) {
      if (!std::ranges::binary_search(stage_->staying, place)) add_way(place, place, 0);
    }
    keep_useful(next);
  }

 private:
  void add_way(std::size_t from, std::size_t to, Cell length) {
    const std::size_t count = stage_->nodes.size();
    for (std::size_t i = 0; i < count; ++i) {
      const Cell there = wide_[i * count + from] + length;
      if (there >= top_) continue;
      for (std::size_t j = 0; j < count; ++j) {
        wide_[i * count + j] = std::min<Cell>(wide_[i * count + j], there + wide_[to * count + j]);
      }
    }
  }

  void keep_useful(Cell* next) const {
    const std::vector<NodeIndex>& staying = stage_->staying;
    const std::size_t count = stage_->nodes.size();
    const Cell through = wide_[1] >= too_long_ ? top_ : is_whole_ ? 0 : wide_[1];
    const Cell to_beat = std::min(through, too_long_);
    for (std::size_t i = 0; i < staying.size(); ++i) {
      const Cell* row = &wide_[staying[i] * count];
      for (std::size_t j = 0; j < staying.size(); ++j) {
        const Cell length = row[staying[j]];
        const bool is_useful = before_[i] + length + after_[j] < to_beat &&
                               (i == 0 || before_[i] + length < wide_[staying[j]]) &&
                               (j == 1 || length + after_[j] < row[1]);
        next[i * staying.size() + j] = i == j ? 0 : is_useful ? length : top_;
      }
    }
    next[1] = through;
  }

  Cell top_;
  bool is_whole_;
  Reaches reaches_;
  Cell too_long_;

  const Stage* stage_ = nullptr;
  /// The table with the new nodes, and with those that go.
  std::vector<Cell> wide_;
  std::vector<Cell> before_;
  std::vector<Cell> after_;
};

}  // namespace weft
