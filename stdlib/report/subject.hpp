#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "runtime/network/graph.hpp"
#include "runtime/questions/question.hpp"

namespace weft::report {

/// How much each site counts, such as by its customers or its load.
struct Demands {
  std::string attribute;
  /// None is negative, and some are above 0.
  std::vector<Real> of_sites;
};

/// Something odd about the network.
struct Oddity {
  /// A fixed word for programs, such as "parallel".
  std::string kind;
  std::size_t count;
  std::string text;
};

/// What a report is about. All that can fail has a probability, and lifetimes are in hours.
struct Subject {
  [[nodiscard]] const Shape& shape() const { return *graph->shape; }
  [[nodiscard]] bool has_one_way_arcs() const { return graph->has(Feature::one_way_arcs); }
  /// Whether any arc has another value than the default.
  [[nodiscard]] bool any_arc_has(const Number& (Arc::*field)() const) const {
    return std::ranges::any_of(graph->ports,
                               [&](const Network& arc) { return (as<Arc>(*arc).*field)() != 1; });
  }

  std::string file;
  /// Spelled out.
  Ref<const Graph> graph;
  bool is_from_script = false;
  std::optional<std::string> title{};
  /// Two different nodes. Else the report is about all.
  std::optional<Edge> between{};
  /// None with `between`.
  std::vector<NodeIndex> sources{};
  /// What each node fails like; empty if none does.
  std::vector<Network> nodes{};
  std::optional<Demands> demands{};
  /// Sentences on where the chances of the arcs came from.
  std::vector<std::string> premises{};
  /// What came up while it was read.
  std::vector<Oddity> notes{};
  /// Only with `between`.
  std::optional<Service> service{};
};

}  // namespace weft::report
