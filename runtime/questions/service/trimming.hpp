#pragma once

#include <functional>
#include <span>
#include <vector>

#include "runtime/network/topology.hpp"
#include "runtime/questions/service/scale.hpp"

/// Makes a graph smaller, with no change to what it offers between its ends.
namespace weft {

/// The least lengths from the source to each node, and from each node to the sink.
struct Reaches {
  /// Of a graph whose edges have these lengths.
  Reaches(const Topology& topology, std::span<const Offer> lengths, const Budget& budget);

  std::vector<Ticks> before;
  std::vector<Ticks> after;
};

/// The edges that lie on a path from the source to the sink which could be of use, if each offers
/// its `best`. Unless it `looks_back`, the paths from the sink to the source do not count.
std::vector<EdgeIndex> useful_edges(const Topology& topology, std::span<const Offer> best,
                                    bool looks_back, const Scale& scale, const Budget& budget);

/// What stands on the edges. Where two are joined, the first takes the place of both.
struct Joinery {
  std::function<bool(EdgeIndex)> can_join;
  std::function<void(EdgeIndex)> flip;
  /// The first leads to the node, and the second from it.
  std::function<void(EdgeIndex, EdgeIndex, NodeIndex)> series;
  /// If it is not set, parallel edges stay.
  std::function<void(EdgeIndex, EdgeIndex)> parallel{};
};

/// Joins those of some edges that are in series or in parallel, and gives the ones that are left.
/// Their ends change in `topology`.
std::vector<EdgeIndex> join_edges(Topology& topology, std::span<const EdgeIndex> edges,
                                  const Joinery& joinery, const Budget& budget);

}  // namespace weft
