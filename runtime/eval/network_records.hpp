#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "runtime/eval/value.hpp"
#include "runtime/network/graph.hpp"

namespace weft::stdlib {

Value id_value(const NodeId& id);
/// The list of the ids of these nodes.
Value id_list(const Network& network, const std::vector<Position>& nodes);

using ArcFields = std::vector<std::pair<const char*, Number>>;
/// What defines an arc, under the names that `arc` takes: its length and its capacity, and then its
/// lifetime, or else its probability as it was given. `with_p_and_q` gives both, where it has them.
ArcFields arc_fields(const Arc& arc, bool with_p_and_q = false);

/// The nodes and arcs of a network, as scripts see them. Records with the same fields share names.
class NetworkRecords {
 public:
  /// Expands the network, and so throws OutOfReach if that is too large.
  NetworkRecords(const Network& network, const Budget& budget) : graph_(expand(network, budget)) {}

  [[nodiscard]] const Graph& graph() const { return *graph_; }
  [[nodiscard]] const Topology& topology() const { return graph_->shape->topology; }

  Value node(NodeIndex node);
  Value arc(EdgeIndex edge);

 private:
  /// `values` are those of `fixed`. The attributes of the row follow them.
  Value record(std::span<const char* const> fixed, std::vector<Value> values,
               const AttributeTable& table, std::size_t row);

  Ref<const Graph> graph_;
  /// Names, by their addresses.
  std::map<std::vector<const char*>, FieldNames> names_;
  std::vector<const char*> layout_;
  std::vector<const char*> arc_fields_;
};

}  // namespace weft::stdlib
