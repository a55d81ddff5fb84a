#pragma once

#include <boost/container/small_vector.hpp>
#include <span>
#include <unordered_set>
#include <vector>

#include "runtime/network/topology.hpp"

namespace weft {

/// A simple graph from which nodes are eliminated: a node goes, and its neighbours become adjacent.
class Elimination {
 public:
  /// The kept nodes are made adjacent, and are never eliminated. If it `sees_risks`, they are nodes
  /// too, beside the ends of their edges.
  Elimination(const Topology& topology, std::span<const NodeIndex> kept, bool sees_risks);

  [[nodiscard]] NodeIndex size() const { return static_cast<NodeIndex>(nodes_.size()); }
  /// Whether the node is still to be eliminated.
  [[nodiscard]] bool is_pending(NodeIndex node) const {
    return nodes_[node].state == State::pending;
  }
  [[nodiscard]] std::uint32_t degree(NodeIndex node) const { return nodes_[node].degree; }
  /// The nodes that have gone, in order.
  [[nodiscard]] const std::vector<NodeIndex>& order() const { return order_; }

  std::span<const NodeIndex> neighbours(NodeIndex node);
  [[nodiscard]] bool adjacent(NodeIndex a, NodeIndex b) const;

  template <class Visit>
  void for_each_common_neighbour(NodeIndex a, NodeIndex b, Visit visit) {
    if (degree(a) > degree(b)) {
      std::swap(a, b);
    }
    for (const NodeIndex node : neighbours(a)) {
      if (node != b && adjacent(node, b)) {
        visit(node);
      }
    }
  }

  /// Calls `before_link(a, b)` just before each pair of neighbours becomes adjacent.
  template <class BeforeLink>
  void eliminate(NodeIndex node, BeforeLink before_link) {
    const auto listed = neighbours(node);
    for (std::size_t i = 0; i < listed.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (!adjacent(listed[i], listed[j])) {
          before_link(listed[i], listed[j]);
          link(listed[i], listed[j]);
        }
      }
    }
    remove(node);
  }

  /// Eliminates nodes of at most two neighbours while there are any. These are the series and
  /// parallel reductions, and never make a plan wider. To join chains `in_halves` is far less work
  /// where weights grow, as polynomials do.
  void reduce(bool in_halves);

 private:
  enum class State : std::uint8_t { pending, kept, gone };

  struct Node {
    /// May still hold nodes that have gone.
    boost::container::small_vector<NodeIndex, 4> listed;
    std::uint32_t degree = 0;
    State state = State::pending;
    /// Whether its list is too long to search, so that its links are in `hub_links_`.
    bool is_hub = false;
  };

  void link(NodeIndex a, NodeIndex b);
  void list(NodeIndex node, NodeIndex neighbour);
  void remove(NodeIndex node);

  std::vector<Node> nodes_;
  std::unordered_set<std::uint64_t> hub_links_;
  std::vector<NodeIndex> order_;
};

}  // namespace weft
