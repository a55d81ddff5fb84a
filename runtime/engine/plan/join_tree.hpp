#pragma once

#include <boost/container/small_vector.hpp>
#include <limits>
#include <optional>
#include <vector>

#include "runtime/engine/plan/plan.hpp"

namespace weft {

using PartIndex = std::uint32_t;

/// A set of edges that one table sums up: a leaf, or the join of two parts.
struct Part {
  static constexpr PartIndex leaf = std::numeric_limits<PartIndex>::max();

  struct BoundaryNode {
    NodeIndex node;
    /// How many of the node's edges lie outside the part. A hyperedge counts as two, as a way may
    /// pass through the node inside it. So does what lies beyond a kept node.
    std::uint32_t outside;
  };

  [[nodiscard]] bool is_leaf() const { return left == leaf; }
  [[nodiscard]] bool fits(int most_slots) const {
    return static_cast<int>(slots) <= most_slots && causes <= max_causes;
  }

  /// For a leaf, `right` counts through the edges, the hyperedges, and then the nodes.
  PartIndex left = leaf;
  PartIndex right = 0;
  /// In rising order of nodes.
  boost::container::small_vector<BoundaryNode, 3> boundary;
  /// The nodes on the boundaries of its two parts together.
  std::uint32_t slots = 0;
  /// The risks there, and the nodes that can fail.
  std::uint32_t causes = 0;
  std::uint32_t inner_terminals = 0;
  /// Predictions for this part's own table.
  double states = 1;
  double operations = 0;
};

/// Makes parts of one topology, and predicts their tables.
class PartMaker {
 public:
  /// Planar graphs have far fewer states, as blocks cannot cross.
  PartMaker(const Topology& topology, const Demand& demand, bool is_planar);

  [[nodiscard]] const Topology& topology() const { return topology_; }
  [[nodiscard]] bool is_terminal(NodeIndex node) const { return is_terminal_[node]; }

  [[nodiscard]] bool is_risk(NodeIndex vertex) const { return vertex >= topology_.node_count; }
  [[nodiscard]] bool has_causes() const { return !is_cause_.empty(); }
  [[nodiscard]] bool is_cause(NodeIndex vertex) const { return has_causes() && is_cause_[vertex]; }
  /// Whether a cause is still open in a part. With one edge left outside, that of a node need not
  /// be: a way along that edge to a node that is down leads no further.
  [[nodiscard]] bool is_live(Part::BoundaryNode end) const {
    return is_cause(end.node) && (end.outside > 1 || is_risk(end.node));
  }

  /// A leaf for each edge, each hyperedge and each isolated node.
  [[nodiscard]] std::vector<Part> leaves() const;
  [[nodiscard]] std::pair<Step::Kind, std::uint32_t> identify(const Part& leaf) const;
  /// Appends the nodes and risks that a leaf touches, each once.
  void add_vertices(const Part& leaf, std::vector<Seat>& places) const;
  /// Sets all of `joined` but its `left` and `right`.
  void join(const Part& a, const Part& b, Part& joined) const;

 private:
  void touch(Part& part, NodeIndex node, std::uint32_t outside) const;
  [[nodiscard]] double states_for_causes(const Part& part) const;
  void predict(Part& part, double pairs) const;

  const Topology& topology_;
  std::vector<std::uint32_t> degrees_;
  std::vector<bool> is_terminal_;
  std::vector<bool> is_cause_;
  bool is_planar_;
  double one_way_share_;
  bool drops_states_;
  double states_for_each_node_;
};

/// A way to join all the edges of a topology, two parts at a time.
struct JoinTree {
  /// Joins the parts round each node in turn. Nothing if that takes more than `slots` slots.
  static std::optional<JoinTree> from_order(const PartMaker& maker,
                                            std::span<const NodeIndex> order, int slots,
                                            const Budget& budget);

  /// Every part after its two operands, and the one with more states first.
  [[nodiscard]] std::vector<PartIndex> post_order() const;
  /// Predicts every table afresh, and sums their operations.
  void update(const PartMaker& maker);

  std::vector<Part> parts;
  PartIndex root = 0;
  double operations = 0;
};

}  // namespace weft
