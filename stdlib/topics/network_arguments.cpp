#include "stdlib/topics/network_arguments.hpp"

#include "runtime/network/node_finder.hpp"

namespace weft::stdlib {

Network read_port(Argument port) {
  Network network = port.network();
  if (!network->has_ends) {
    port.fail(port.name() + " must have a source and a sink, but it has none",
              "port(g, u, v) gives it some");
  }
  return network;
}

NodeId read_node_name(Argument name) {
  if (const std::string* text = name.value().if_string()) return *text;
  if (!name.value().is_number()) name.refuse("a node: an integer or a string");
  return name.integer(1 - node_id_limit, node_id_limit - 1);
}

std::vector<Position> read_nodes(const Call& call, const Network& network,
                                 const std::vector<Argument>& names) {
  NodeFinder finder(network, call.budget());
  std::vector<Position> nodes;
  nodes.reserve(names.size());
  for (const Argument name : names) {
    const NodeId id = read_node_name(name);
    nodes.push_back(name.blame([&] { return finder.find(id); }));
  }
  return nodes;
}

std::vector<Argument> items_of(Argument list) {
  std::vector<Argument> items;
  items.reserve(list.size());
  for (std::size_t i = 0; i < list.size(); ++i) items.push_back(list[i]);
  return items;
}

std::pair<Position, Position> read_node_pair(const Call& call, const Network& first,
                                             const Network& second, Argument pair) {
  if (pair.value().if_list() == nullptr || pair.size() != 2) pair.refuse("a list of two nodes");
  return {read_nodes(call, first, {pair[0]})[0], read_nodes(call, second, {pair[1]})[0]};
}

void require_p_or_q(Argument p, Argument q) {
  if (p.given() && q.given()) q.fail("give p or q, not both", "q is 1 - p");
}

}  // namespace weft::stdlib
