#pragma once

#include <map>
#include <string>
#include <vector>

#include "runtime/network/graph.hpp"

namespace weft {

/// Finds the arcs of a network that is spelled out. Each way to ask makes its index once.
class ArcFinder {
 public:
  explicit ArcFinder(Ref<const Graph> graph) : graph_(std::move(graph)) {}

  /// These two throw Error if there is none. The order of the nodes does not matter.
  std::vector<EdgeIndex> between(NodeIndex a, NodeIndex b);
  std::vector<EdgeIndex> named(const std::string& name);

 private:
  Ref<const Graph> graph_;
  int searches_ = 0;
  std::vector<EdgeIndex> by_nodes_;
  std::map<std::string, std::vector<EdgeIndex>> by_name_;
};

}  // namespace weft
