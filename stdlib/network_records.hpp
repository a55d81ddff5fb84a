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
  /// Names by the number of fixed fields, followed by the keys of the attributes.
  using NameCache = std::map<std::vector<std::uint32_t>, FieldNames>;

  /// `values` are those of the first few of `fixed`. The attributes of the row follow them.
  Value record(std::span<const char* const> fixed, std::vector<Value> values,
               const AttributeTable& table, std::size_t row, NameCache& cache);

  Ref<const Graph> graph_;
  NameCache node_names_;
  NameCache arc_names_;
  std::vector<std::uint32_t> layout_;
};

}  // namespace weft::stdlib
