#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "runtime/network/topology.hpp"
#include "runtime/questions/service/scale.hpp"
#include "runtime/questions/service/toil.hpp"

/// Takes in the edges of a graph one by one. The nodes that have edges both behind and ahead are
/// the front, and a state says what the edges behind offer among them.
namespace weft {

/// A graph whose edges draw their offers by chance. Whoever holds it keeps a weight for each offer.
struct Lottery {
  /// The places in `offers` of all outcomes of one draw.
  struct Draw {
    std::uint32_t first;
    std::uint32_t end;
  };

  /// Its `edge_risks` are all set. A cause is one of its risks, or the failure of a node.
  Topology topology;
  std::vector<Offer> offers{};
  /// The cases of the edges.
  std::vector<Draw> cases{};
  /// For each edge, the draw that it has while one of its nodes is down.
  std::vector<Draw> severed{};
  /// For each vertex that can fail. It has struck if its offer is not 0.
  std::vector<std::optional<Draw>> causes{};
  /// The best offers of each edge.
  std::vector<Offer> best{};
  /// Whether the offer from the sink to the source must be found too.
  bool looks_back = false;
  /// Whether it only matters if the service is given.
  bool is_whole = false;
};

/// With the outcome of one draw, a state becomes one of the next step.
struct Transition {
  std::uint32_t from;
  std::uint32_t to;
  std::uint32_t offer;
};

/// Gets some transitions of a step, and whether they are its last. Before the first step there is
/// one state, and new states count up from 0.
using TakeTransitions = std::function<void(std::span<const Transition>, bool ends_step)>;

/// Gives the offer of the whole graph in each of the last states. Throws OutOfReach as soon as the
/// states grow too many.
std::vector<Offer> cross(const Lottery& lottery, const Scale& scale, const TakeTransitions& take,
                         Toil& toil, const Budget& budget);

}  // namespace weft
