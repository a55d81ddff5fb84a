#pragma once

#include <algorithm>
#include <vector>

#include "runtime/engine/graph/planarity.hpp"

namespace weft {

/// The edges that a front has passed. They stay a disc that touches the outer face, and that meets
/// the other edges once at each node of the front. So the front is a line.
class Swept {
 public:
  /// The edge of `first` must be taken first, and has the outer face on its right. `can_fail` has a
  /// flag for each node.
  Swept(const Embedding& drawing, const std::vector<bool>& can_fail, Dart first)
      : drawing_(drawing),
        can_fail_(can_fail),
        is_swept_(drawing.tails.size() / 2),
        counts_(drawing.degrees.size()),
        left_(drawing.face_sizes) {
    // The outer face is never closed.
    left_[drawing.faces[first]] += 2;
  }

  [[nodiscard]] bool has(Dart dart) const { return is_swept_[dart / 2] != 0; }
  /// How many of its edges are swept.
  [[nodiscard]] std::uint32_t count(NodeIndex node) const { return counts_[node]; }
  /// How many more.
  [[nodiscard]] std::uint32_t rest(NodeIndex node) const {
    return drawing_.degrees[node] - counts_[node];
  }
  [[nodiscard]] int front_nodes() const { return front_nodes_; }
  [[nodiscard]] int nodes_in_doubt() const { return nodes_in_doubt_; }

  /// An edge must close a face, or lead from beside a swept edge to a new node.
  [[nodiscard]] bool can_take(EdgeIndex edge) const {
    const Dart dart = 2 * edge + (count(drawing_.tails[2 * edge]) > 0 ? 0 : 1);
    if (count(drawing_.tails[dart ^ 1U]) == 0) {
      return has(drawing_.next[dart]) || has(drawing_.previous[dart]);
    }
    return left_[drawing_.faces[dart]] == 1 || left_[drawing_.faces[dart ^ 1U]] == 1;
  }

  /// The fewest edges that would close a face beside a dart.
  [[nodiscard]] std::uint32_t least_left(Dart dart) const {
    return std::min(left_[drawing_.faces[dart]], left_[drawing_.faces[dart ^ 1U]]);
  }

  void take(EdgeIndex edge) {
    is_swept_[edge] = 1;
    for (const Dart dart : {2 * edge, 2 * edge + 1}) {
      const NodeIndex node = drawing_.tails[dart];
      tally(node, -1);
      ++counts_[node];
      tally(node, 1);
      --left_[drawing_.faces[dart]];
    }
  }

 private:
  void tally(NodeIndex node, int sign) {
    const std::uint32_t fewer = std::min(count(node), rest(node));
    front_nodes_ += fewer > 0 ? sign : 0;
    nodes_in_doubt_ += fewer > 1 && can_fail_[node] ? sign : 0;
  }

  const Embedding& drawing_;
  const std::vector<bool>& can_fail_;
  std::vector<std::uint8_t> is_swept_;
  std::vector<std::uint32_t> counts_;
  /// For each face, how many of its darts are not swept.
  std::vector<std::uint32_t> left_;
  int front_nodes_ = 0;
  int nodes_in_doubt_ = 0;
};

}  // namespace weft
