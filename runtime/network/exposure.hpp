#pragma once

#include <map>
#include <span>
#include <vector>

#include "runtime/network/opening.hpp"

namespace weft {

/// The most ends at which a part is summed up. Its table has a state for each of their partitions.
constexpr std::size_t most_closed_ends = 8;

/// A network as one graph, opened only as far as it takes to reach some of its nodes.
struct Exposure {
  /// The wanted nodes come first, in order. If there are two, they are its ends.
  Topology topology;
  /// What stands on each edge, and on each hyperedge.
  std::vector<Network> ports;
  std::vector<Network> multiports;
};

/// Opens networks. A part stays closed if it meets the rest, and the wanted nodes, only at its
/// source and sink. So does one that has been opened often enough at the same few nodes. Equal
/// closed parts are one term, so that a fold sums them up once.
class Exposer {
 public:
  /// A part that is met again stays closed at up to `most_ends` nodes.
  Exposer(std::size_t most_ends, const Budget& budget) : most_ends_(most_ends), budget_(&budget) {}

  /// Only series and parallel stay closed at the top. The wanted nodes must differ.
  /// Throws OutOfReach past max_expansion.
  Exposure expose(const Term& term, std::span<const Position> wanted);

  /// Whether any part has stayed closed for being met again.
  [[nodiscard]] bool has_closed_a_copy() const { return has_closed_a_copy_; }

 private:
  /// Nodes of a term that already have a place in the graph.
  using Pins = std::map<Position, NodeIndex>;

  struct Task {
    const Term* term;
    Pins pins;
    /// What the substitutions above put in place of each arc, if there are any.
    Network filling;
    /// It is all of the network, so to close it would lead back to the same question.
    bool is_all = false;
    /// How many pins were handed down on the way here.
    std::uint64_t handed = 0;
  };

  /// A term with some of its nodes pinned.
  struct Copies {
    Network term;
    int opened = 0;
    Network closed{};
  };

  NodeIndex pin(Pins& pins, Position position);
  void perform(Task task);
  [[nodiscard]] bool is_port(const Task& task) const;
  Network closed_copy(const Task& task);
  void hand_down(Task& task, const Term& part, Position first, std::span<const Joint> joints,
                 Pins at_joints);
  void add_graph(const Topology& topology, std::span<const Network> ports, Task& task);
  void add_port(const Network& part, Task& task);
  void add_closed(const Network& part, Task& task);
  Network filled(const Network& part, const Network& filling);

  std::size_t most_ends_;
  const Budget* budget_;
  std::map<std::pair<const Term*, std::vector<Position>>, Copies> copies_;
  std::map<std::pair<const Term*, const Term*>, Network> filled_;
  bool has_closed_a_copy_ = false;

  // The exposure in progress.
  Exposure graph_;
  std::vector<Task> tasks_;
  std::vector<NodeIndex> nodes_;
};

}  // namespace weft
