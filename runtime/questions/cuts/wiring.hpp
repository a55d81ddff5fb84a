#pragma once

#include <span>
#include <vector>

#include "runtime/questions/parts.hpp"

namespace weft {

/// A place in FailingParts::all().
using PartIndex = std::uint32_t;
using PartList = std::vector<PartIndex>;

/// A question as one graph whose vertices never fail, and whose edges pass through gates.
///
/// A node that can fail is two vertices with a gate between them. Each member of a vote is a piece
/// of the graph that nothing else touches.
class Wiring {
 public:
  using GateIndex = std::uint32_t;
  /// Twice the index of an edge, and one more against its direction.
  using WayIndex = std::uint32_t;

  /// It is open while none of its parts is down, and at least so many of its members are joined.
  struct Gate {
    PartList parts{};
    std::size_t least = 0;
    std::vector<Edge> members{};
    std::vector<WayIndex> ways{};
    /// The gate outside all votes that it lies in, or else itself.
    GateIndex outermost = 0;
  };

  /// A way out of a vertex; `way ^ 1` is the way back.
  struct Step {
    NodeIndex to;
    WayIndex way;
  };

  /// What reaches what while some parts are down.
  class Damage;

  /// It never opens, and bars the way back along a one-way edge.
  static constexpr GateIndex shut = 0;
  /// It feeds the sources, or else the first terminal.
  static constexpr NodeIndex root = 0;

  Wiring(const Question& asked, const FailingParts& parts);

  [[nodiscard]] std::size_t vertex_count() const { return steps_.size(); }
  [[nodiscard]] std::span<const Step> steps(NodeIndex vertex) const { return steps_[vertex]; }
  [[nodiscard]] NodeIndex head(WayIndex way) const { return heads_[way]; }
  [[nodiscard]] NodeIndex tail(WayIndex way) const { return heads_[way ^ 1U]; }

  std::vector<Gate> gates;
  /// The gates that have members, the inner ones first.
  std::vector<GateIndex> votes;
  std::vector<GateIndex> gate_of_way;
  std::vector<std::vector<GateIndex>> gates_of_part;
  /// The vertices that the root must reach.
  std::vector<NodeIndex> terminals;

 private:
  /// Where a node is entered, and where it is left.
  using Doors = std::vector<Edge>;

  NodeIndex add_vertex();
  GateIndex add_gate(Gate gate);
  void add_edge(Edge edge, GateIndex along, GateIndex against);
  Doors add_nodes(const Graph& graph, const FailingParts& parts);
  GateIndex add_arc_gate(const Arc& arc, std::span<const Risk> risks, const FailingParts& parts);
  void add_arcs(const Graph& graph, const Graph& separated, const Doors& doors,
                const FailingParts& parts);
  void order_terminals();

  std::vector<std::vector<Step>> steps_;
  std::vector<NodeIndex> heads_;
  /// The terminals as they were asked for.
  std::vector<Position> asked_;
  Doors doors_;
  bool is_fed_ = false;
};

class Wiring::Damage {
 public:
  Damage(const Wiring& wiring, std::span<const PartIndex> down);

  /// Marks what a vertex reaches, and lists those that had no mark yet.
  std::span<const NodeIndex> flood(NodeIndex start);

  // Each of these needs a Damage that has not been flooded.

  /// Whether some terminal is not reached.
  [[nodiscard]] bool is_cut();
  /// The terminals that the sources do not reach; without any, those outside the piece with the
  /// most, which of equals is the first terminal's.
  [[nodiscard]] std::vector<Position> lost();

 private:
  [[nodiscard]] bool is_marked(NodeIndex vertex) const { return marks_[vertex] != 0; }

  const Wiring& wiring_;
  std::vector<std::uint8_t> is_closed_;
  /// The number of the flood that reached each vertex.
  std::vector<std::uint32_t> marks_;
  std::uint32_t floods_ = 0;
  std::vector<NodeIndex> found_;
};

}  // namespace weft
