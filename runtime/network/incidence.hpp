#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "runtime/network/topology.hpp"

namespace weft {

/// The edges at each node of a topology, in order. Loops are left out.
class Incidence {
 public:
  struct Way {
    NodeIndex to;
    EdgeIndex edge;
  };

  explicit Incidence(const Topology& topology) : starts_(topology.node_count + 2) {
    const auto for_each_way = [&](auto visit) {
      for (EdgeIndex edge = 0; edge < topology.edges.size(); ++edge) {
        if (const auto [from, to] = topology.edges[edge]; from != to) {
          visit(from, Way{to, edge});
          visit(to, Way{from, edge});
        }
      }
    };
    for_each_way([&](NodeIndex node, Way) { ++starts_[node + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    ways_.resize(starts_.back());
    for_each_way([&](NodeIndex node, Way way) { ways_[starts_[node + 1]++] = way; });
  }

  std::span<const Way> operator[](NodeIndex node) const {
    return std::span(ways_).subspan(starts_[node], starts_[node + 1] - starts_[node]);
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<Way> ways_;
};

}  // namespace weft
