#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runtime/network/topology.hpp"

namespace weft {

bool is_planar(const Topology& topology);

/// An edge, seen from one of its ends. Edge e leaves its `from` as 2e, and its `to` as 2e + 1.
using Dart = std::uint32_t;

/// A drawing of a connected graph with no crossings.
struct Embedding {
  /// For each dart: the node that it leaves, its neighbours round that node, and the face on its
  /// right. A loop has no place in the drawing.
  std::vector<NodeIndex> tails;
  std::vector<Dart> next;
  std::vector<Dart> previous;
  std::vector<std::uint32_t> faces;
  /// How many darts each node has, and each face.
  std::vector<std::uint32_t> degrees;
  std::vector<std::uint32_t> face_sizes;
};

/// Nothing unless the graph is planar and connected.
std::optional<Embedding> embed(NodeIndex node_count, std::span<const Edge> edges);

}  // namespace weft
