#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

/// The slow, plain way to every answer. Nothing in this folder uses the code that it checks.
namespace brute {

struct Node {
  std::int64_t id = 0;
  /// The labels of all the nodes that became this one.
  std::set<std::string> labels;
};

/// `from` and `to` are places in the list of nodes.
struct Arc {
  int from = 0;
  int to = 1;
  double p = 1;
  double q = 0;
  double length = 1;
  double capacity = 1;
};

using NodePair = std::pair<int, int>;

/// A network, spelled out.
struct Model {
  std::vector<Node> nodes;
  std::vector<Arc> arcs;
  std::optional<NodePair> ends;
  std::vector<int> more_ends{};

  [[nodiscard]] int node_count() const { return static_cast<int>(nodes.size()); }
  [[nodiscard]] int arc_count() const { return static_cast<int>(arcs.size()); }
  [[nodiscard]] int source() const { return ends.value().first; }
  [[nodiscard]] int sink() const { return ends.value().second; }
  [[nodiscard]] std::vector<int> all_nodes() const;
};

Model single(const Arc& arc);
Model series(const Model& a, const Model& b);
Model parallel(const Model& a, const Model& b);
/// One port for each arc of `g`.
Model replace(const Model& g, const std::vector<Model>& ports);
Model glue(const Model& a, const Model& b, const std::vector<NodePair>& joints);

}  // namespace brute
