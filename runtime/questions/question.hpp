#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "runtime/engine/layout.hpp"
#include "runtime/network/terms.hpp"

namespace weft {

/// The nodes that a question is about.
struct Terminals {
  enum class Kind : std::uint8_t { ends, all, listed };

  /// The source and the sink. A question throws Error if the network has none.
  static Terminals ends() { return {}; }
  static Terminals all() { return {Kind::all, {}}; }
  /// A node that is listed twice counts once. A question throws Error if there is none.
  static Terminals listed(std::vector<Position> nodes) { return {Kind::listed, std::move(nodes)}; }

  Kind kind = Kind::ends;
  std::vector<Position> nodes;
};

/// What the way to a terminal must offer, beyond being there.
struct Service {
  enum class Kind : std::uint8_t { carrying, within };

  /// The argument that asks for it.
  [[nodiscard]] const char* name() const { return kind == Kind::carrying ? "carrying" : "within"; }

  Kind kind;
  /// The least flow, or the greatest length.
  Number amount;
};

/// What must work, and what may fail beside the arcs.
struct Question {
  /// The same of another network with the same nodes.
  [[nodiscard]] Question about(Network other) const {
    return {std::move(other), terminals, budget, nodes, sources, service};
  }

  /// The simplest way to say the same: a list of just the ends, or of every node, becomes that
  /// kind. A list that stays is sorted and has no repeats. Throws Error if they do not exist.
  [[nodiscard]] Terminals simplest_terminals() const;
  /// The same question with its simplest terminals, and with sources just if it needs them: to
  /// follow one-way arcs, or because there are several.
  [[nodiscard]] Question simplest() const;
  /// With the risks of nodes moved to their arcs. Its nodes and arcs keep their places. A source
  /// under a risk is fed from a new node, by a new arc, and neither fails by itself.
  [[nodiscard]] Question without_node_risks() const;
  /// Of a graph with no risks on nodes. An arc is cut in two if it has risks at each end whose arcs
  /// all meet there. A plan can then part the graph between them, where none is live.
  [[nodiscard]] Question with_risks_kept_home() const;
  /// All three of those.
  [[nodiscard]] Question on_arcs() const {
    return simplest().without_node_risks().with_risks_kept_home();
  }

  /// The positions of the terminals; none if they are all the nodes.
  [[nodiscard]] std::vector<Position> terminal_positions() const;
  /// Those and the sources, of a network that can be spelled out.
  [[nodiscard]] Goal goal() const;
  /// The terminals of a question that takes just two; they may be one node twice.
  /// Throws Error, which names `what` is asked for, for any other number.
  [[nodiscard]] Ends two_terminals(const char* what) const;

  /// The arc that a node works and fails like, if nodes fail.
  [[nodiscard]] const Arc& node(Position position) const {
    return as<Arc>(*nodes[nodes.size() == 1 ? 0 : position]);
  }

  Network network;
  Terminals terminals;
  const Budget& budget;
  /// No arcs if nodes never fail; or one for all nodes; or one for each. A failed node takes its
  /// arcs with it, and a terminal must work.
  std::vector<Network> nodes{};
  /// If there are any, each terminal must be reached from one of them that works. Else the
  /// terminals must be joined; on one-way arcs, the first must reach the others.
  std::vector<Position> sources{};
  /// With one, there are two terminals, or sources and one terminal. `with_service` sets it.
  std::optional<Service> service{};
};

}  // namespace weft
