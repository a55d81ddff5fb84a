#pragma once

#include "runtime/eval/call.hpp"
#include "runtime/questions/node_failures.hpp"

/// The arguments that many functions on networks have in common.
namespace weft::stdlib {

/// A network that has a source and a sink.
Network read_port(Argument port);

/// An integer or a string.
NodeId read_node_name(Argument name);

/// The node of `network` with this id or label.
Position read_node(const Call& call, const Network& network, Argument name);

/// The nodes of a list of two, the first in `first` and the second in `second`.
std::pair<Position, Position> read_node_pair(const Call& call, const Network& first,
                                             const Network& second, Argument pair);

/// `terminals:` is a list of nodes or "all". Left out, it means the source and the sink.
Terminals read_terminals(const Call& call, Argument g, Argument terminals);

/// `node_p:` or `node_q:` is a number, or a function of a node's record. With neither, no node
/// fails.
NodeFailures read_node_failures(const Call& call, Argument g, Argument node_p, Argument node_q);

/// Fails if both `p` and `q` are given.
void require_p_or_q(Argument p, Argument q);

}  // namespace weft::stdlib
