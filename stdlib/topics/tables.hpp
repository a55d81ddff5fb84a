#pragma once

#include <vector>

#include "runtime/eval/call.hpp"
#include "runtime/network/graph.hpp"

/// The records among the `arcs` and `nodes` of a call of `network`.
namespace weft::stdlib {

/// The node that a record names in this field.
NodeId read_node_field(Argument record, const char* field);

/// Gives a graph, which has an edge for each of the arcs, what the other fields of the records say,
/// as if they were the attributes in a file. Without records it does nothing.
void apply_records(const Call& call, Shape& shape, std::vector<Network>& ports);

}  // namespace weft::stdlib
