#pragma once

#include <algorithm>

#include "runtime/engine/graph/flow.hpp"

namespace weft {

/// The cuts that a flow has filled. The far side of one is a set that no more flow can enter.
class CutChain {
 public:
  /// The ways out of a cut's far side.
  using Border = std::span<const Incidence::Way>;

  CutChain(const Topology& topology, const Flow& flow)
      : incidence_(topology), flow_(flow), sides_(topology.node_count) {}

  void add_source(NodeIndex node) { sides_[node] = Side::source; }

  /// Visits cuts with ever larger far sides, which between them hold every edge of any least cut.
  /// There are none if more could flow to the sink.
  template <class Visit>
  void walk(NodeIndex sink, const Visit& visit) {
    if (!close(sink, Side::free, Side::far)) return;
    const std::size_t smallest = marked_.size();
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
    for (std::size_t i = 0; i < marked_.size(); ++i) {
      for (const auto [next, edge] : incidence_[marked_[i]]) {
        if (sides_[next] == Side::free) close(next, Side::free, Side::between);
      }
    }
    const std::vector<NodeIndex> order = peeling_order();
    marked_.resize(smallest);
    border_.clear();
    visit(move_border(0));
    for (const NodeIndex node : order) {
      const std::size_t first = marked_.size();
      if (sides_[node] == Side::far) continue;
      close(node, Side::ordered, Side::far);
      visit(move_border(first));
    }
    unmark(0);
  }

 private:
  /// A node is `between` if it is on the far side of the last cut, but not of the first.
  enum class Side : std::uint8_t { free, source, far, between, ordered };

  /// Marks `start`, and the `open` nodes that can send flow to it. Fails if a source can.
  bool close(NodeIndex start, Side open, Side mark) {
    const std::size_t first = marked_.size();
    marked_.push_back(start);
    sides_[start] = mark;
    for (std::size_t i = first; i < marked_.size(); ++i) {
      const NodeIndex node = marked_[i];
      for (const auto [before, edge] : incidence_[node]) {
        if (!flow_.has_room({node, edge})) continue;
        if (sides_[before] == Side::source) {
          unmark(first);
          return false;
        }
        if (sides_[before] != open) continue;
        sides_[before] = mark;
        marked_.push_back(before);
      }
    }
    return true;
  }

  void unmark(std::size_t first) {
    for (; marked_.size() > first; marked_.pop_back()) sides_[marked_.back()] = Side::free;
  }

  /// The first half of Kosaraju's method: closing the nodes in this order passes no cut by.
  std::vector<NodeIndex> peeling_order() {
    std::vector<NodeIndex> finished;
    std::vector<std::pair<NodeIndex, std::size_t>> path;
    const auto enter = [&](NodeIndex node) {
      if (sides_[node] != Side::between) return;
      sides_[node] = Side::ordered;
      path.emplace_back(node, 0);
    };
    for (const NodeIndex start : marked_) {
      for (enter(start); !path.empty();) {
        auto& [node, tried] = path.back();
        if (tried == incidence_[node].size()) {
          finished.push_back(node);
          path.pop_back();
        } else if (const Incidence::Way way = incidence_[node][tried++]; flow_.has_room(way)) {
          enter(way.to);
        }
      }
    }
    std::reverse(finished.begin(), finished.end());
    return finished;
  }

  /// Moves the cut past the marked nodes from `first` on.
  Border move_border(std::size_t first) {
    for (const NodeIndex node : std::span(marked_).subspan(first)) {
      border_.insert(border_.end(), incidence_[node].begin(), incidence_[node].end());
    }
    std::erase_if(border_, [&](Incidence::Way way) { return sides_[way.to] == Side::far; });
    return border_;
  }

  Incidence incidence_;
  const Flow& flow_;
  std::vector<Side> sides_;
  std::vector<NodeIndex> marked_;
  std::vector<Incidence::Way> border_;
};

}  // namespace weft
