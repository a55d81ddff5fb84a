#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "runtime/engine/front/move.hpp"
#include "runtime/network/topology.hpp"
#include "runtime/support/budget.hpp"

namespace weft {

/// A node's place in the keys of a table. It keeps that place for as long as it is on a boundary.
using Slot = std::uint8_t;

/// The slots in a key of an exact table, and in the widest key.
constexpr int exact_slots = 16;
constexpr int max_slots = 128;
/// The most causes that may be live at once.
constexpr int max_causes = 64;
/// Tables take linear time on a graph this narrow, however long, which flows do not.
constexpr int narrow_slots = 5;

/// The most work that tables may do for one question: about an hour's.
constexpr double max_table_operations = 5e11;

/// The memory that a join takes, in tables: the old, the new, and the states on their way between.
constexpr double tables_in_a_join = 6;

/// What the tables of a question are like, which decides what plan is cheapest.
struct Demand {
  /// The nodes that must be in the last table. If there are none, the plan keeps one of its choice.
  std::vector<NodeIndex> kept{};
  /// The nodes whose blocks the states mark.
  std::vector<NodeIndex> terminals{};
  /// For each node, whether its failure is a cause; empty if none is.
  std::vector<bool> can_fail{};
  /// How many times each boundary node multiplies the states, beyond their partitions.
  double states_for_each_node = 1;
  /// The share of the ports that may work in one direction alone. If it is above 0, states say
  /// which nodes reach which, and not which are joined.
  double one_way_share = 0;
  /// Whether unlikely states are dropped, so that tables grow far more slowly with their width.
  bool drops_states = false;
  /// Whether the plan may be the moves of a front, with two terminals or kept nodes, or with none.
  bool takes_front = false;
  /// The size of a weight, and the time of a multiply-add where one of doubles takes 1.
  double weight_bytes = 8;
  double weight_cost = 1;
  /// The most operations that a search for a better plan may count on saving.
  double search_limit = 2e9;
  /// The most that the tables may take.
  double most_operations = max_table_operations;
  /// What to say to a user whose network is too wide.
  std::string hint{};

  [[nodiscard]] bool is_directed() const { return one_way_share > 0; }
};

/// One step of a plan. It works on a stack of tables.
struct Step {
  enum class Kind : std::uint8_t {
    /// Push the table of an edge's port, between the slots `from` and `to`.
    edge,
    /// The same for a hyperedge.
    hyperedge,
    /// Push the table of an isolated node, in the slot `from`.
    node,
    /// Replace the two top tables by their join.
    join,
  };

  Kind kind = Kind::join;
  Slot from = 0;
  Slot to = 0;
  /// How many boundary nodes the step has, and how many of them, from the first, it then forgets.
  std::uint8_t size = 0;
  std::uint8_t forgotten = 0;
  /// The same for its causes: how many are live in it, and how many it settles.
  std::uint8_t causes = 0;
  std::uint8_t settled = 0;
  /// Whether every terminal has been met by now.
  bool has_all_terminals = false;
  /// The edge, the hyperedge, or the isolated node.
  std::uint32_t index = 0;
  std::uint32_t first_place = 0;
};

/// A boundary node in its slot, or a cause in its bit.
struct Seat {
  NodeIndex node;
  Slot slot;
};

/// The order in which tables are joined. It depends on the topology alone, and not on the weights.
///
/// A cause is a failure that takes down several edges at once, as a risk or that of a node does. It
/// is live from the first of them to the last, and is then settled: weighed, and forgotten.
struct Plan {
  std::vector<Step> steps{};
  std::vector<Seat> places{};
  /// In place of the steps, if a front across a planar graph is quicker.
  std::vector<Move> moves{};
  /// The nodes of the last table, in the order of Demand::kept. The i-th has the slot i, and if it
  /// can fail, the bit i.
  std::vector<Seat> kept{};

  /// The most nodes that any step works on at once, which is the slots that keys need.
  int slots = 0;
  /// The most risks that are live in any step.
  int risks = 0;
  /// Predictions: the most states in any table, the multiply-adds in all, and the most memory.
  double states = 0;
  double operations = 0;
  double bytes = 0;

  /// As for a tree decomposition: 1 for a tree, 2 for a ring.
  [[nodiscard]] int width() const { return slots - 1; }

  /// The boundary nodes of a step, in the order in which the plan forgets them.
  [[nodiscard]] std::span<const Seat> boundary(const Step& step) const {
    return std::span(places).subspan(step.first_place, step.size);
  }
  /// Its causes, those that it settles first.
  [[nodiscard]] std::span<const Seat> causes(const Step& step) const {
    return std::span(places).subspan(step.first_place + step.size, step.causes);
  }
};

/// The cheapest plan that a search in proportion to its cost finds. Nothing if no plan that it
/// tries has at most `slots` slots.
std::optional<Plan> find_plan(const Topology& topology, const Demand& demand, int slots,
                              const Budget& budget);

/// How a question would fare on exact tables.
struct Prospect {
  /// Nothing if even the widest keys are too narrow.
  std::optional<Plan> plan;
  /// Why the plan cannot be run; nothing if it can.
  std::optional<std::string> obstacle;
};

Prospect assess(const Topology& topology, const Demand& demand, const Budget& budget);

/// A plan that can be run on exact tables. Throws OutOfReach if there is none.
Plan exact_plan(const Topology& topology, const Demand& demand, const Budget& budget);
Plan exact_plan(Prospect prospect, const Demand& demand);

}  // namespace weft
