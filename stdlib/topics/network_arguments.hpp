#pragma once

#include "runtime/eval/call.hpp"
#include "runtime/network/nodes.hpp"

/// The arguments that many functions on networks have in common.
namespace weft::stdlib {

/// A network that has a source and a sink.
Network read_port(Argument port);

/// An integer or a string.
NodeId read_node_name(Argument name);

/// The indexes of the rows for which a function gives true.
std::vector<Position> accepted_rows(const Call& call, Argument test, std::size_t count,
                                    const std::function<Value(std::uint32_t)>& row);
/// One or more nodes: a list of them, or a function that accepts their records.
std::vector<Position> choose_nodes(const Call& call, const Network& network, Argument choice,
                                   std::string_view expected);
std::vector<Argument> items_of(Argument list);
/// The nodes of `network` with these ids or labels.
std::vector<Position> read_nodes(const Call& call, const Network& network,
                                 const std::vector<Argument>& names);

/// The nodes of a list of two, the first in `first` and the second in `second`.
std::pair<Position, Position> read_node_pair(const Call& call, const Network& first,
                                             const Network& second, Argument pair);

/// Fails if both `p` and `q` are given.
void require_p_or_q(Argument p, Argument q);

}  // namespace weft::stdlib
