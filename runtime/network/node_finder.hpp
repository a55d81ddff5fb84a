#pragma once

#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/network/nodes.hpp"

namespace weft {

/// The nodes that have each label or string id. A merged node may be listed more than once.
using LabelIndex = std::unordered_map<std::string, std::vector<Position>>;

/// Finds the nodes of a network by name. The labels are gathered once, and pass on to a network
/// that is made from this one by gluing, so that a loop of such steps stays linear.
class NodeFinder {
 public:
  NodeFinder(Network network, const Budget& budget)
      : network_(std::move(network)), budget_(budget) {}
  NodeFinder(const NodeFinder&) = delete;
  NodeFinder& operator=(const NodeFinder&) = delete;
  ~NodeFinder();

  /// The node with this id, or else with this label. Throws Error if there is none, or several.
  [[nodiscard]] Position find(const NodeId& name);

 private:
  [[nodiscard]] std::vector<Position> labelled(const std::string& label);

  Network network_;
  const Budget& budget_;
  std::unique_ptr<LabelIndex> labels_;
};

}  // namespace weft
