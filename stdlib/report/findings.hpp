#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/engine/graph/weak_points.hpp"
#include "runtime/questions/components.hpp"
#include "runtime/questions/reliability.hpp"
#include "stdlib/report/risk.hpp"

/// What a planner asks first about a network. Findings are worked out once, and then told as text,
/// as JSON or as a page. Nodes and arcs go by their places in the file.
namespace weft::report {

/// Something odd about the network.
struct Oddity {
  /// A fixed word for programs, such as "parallel".
  std::string kind;
  std::size_t count;
  std::string text;
};

struct Cuts {
  std::size_t size = 0;
  /// Nothing if the network is too wide to count them.
  std::optional<Number> count{};
  std::vector<std::vector<EdgeIndex>> listed{};
  /// Whether there were too many to list, so that an arc of one may be in none that is listed.
  bool is_cut_short = false;
};

/// How terminals that the working arcs join may come apart.
struct Weaknesses {
  /// The nodes of the part that holds the terminals.
  NodeIndex node_count = 0;
  Risk risk{};
  SinglePoints single_points{};
  Cuts cuts{};
  /// The largest share first. Nothing if the network is too wide.
  std::optional<std::vector<Importance>> importance{};
  std::optional<Curve> curve{};
};

/// The shortest path and the cut of least capacity, between two nodes.
struct Route {
  Number length;
  std::vector<NodeIndex> nodes{};
  std::vector<EdgeIndex> arcs{};
  /// Infinite, with no cut, if unlimited arcs join them.
  Number capacity{};
  std::vector<EdgeIndex> cut{};
};

struct Findings {
  [[nodiscard]] const Shape& shape() const { return *graph->shape; }
  /// Of the terminals that were asked about.
  [[nodiscard]] Risk risk() const { return are_apart ? Risk::exactly(1) : weaknesses.value().risk; }

  std::string file;
  Ref<const Graph> graph;
  /// Else the report is about all nodes.
  std::optional<Edge> between{};
  /// The least and the greatest q of an arc.
  Number least_q{};
  Number most_q{};
  std::vector<Oddity> oddities{};
  /// Whether the terminals are apart even with no failure.
  bool are_apart = false;
  /// If all nodes are apart, of the largest part. Nothing if two nodes are.
  std::optional<Weaknesses> weaknesses{};
  std::optional<Route> route{};
  /// Of the number of pieces. Nothing if the network is too wide.
  std::optional<MeanAndVariance> pieces{};
};

/// Every arc must have a probability, and the nodes of `between` must differ.
Findings examine(std::string file, Ref<const Graph> graph, std::optional<Edge> between,
                 bool wants_curve, const Budget& budget);

}  // namespace weft::report
