#include "stdlib/topics/network_arguments.hpp"

#include "runtime/eval/network_records.hpp"
#include "runtime/network/node_finder.hpp"
#include "runtime/network/traits.hpp"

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

std::vector<Position> accepted_rows(const Call& call, Argument test, std::size_t count,
                                    const std::function<Value(std::uint32_t)>& row) {
  std::vector<Position> accepted;
  for (std::uint32_t index = 0; index < count; ++index) {
    call.budget().poll();
    const Value verdict = call.invoke(test.function(), {row(index)});
    if (test.result(verdict).boolean()) accepted.push_back(index);
  }
  return accepted;
}

std::vector<Position> choose_nodes(const Call& call, const Network& network, Argument choice,
                                   std::string_view expected) {
  if (choice.value().if_function() == nullptr) {
    if (choice.value().if_list() == nullptr || choice.size() == 0) choice.refuse(expected);
    return read_nodes(call, network, items_of(choice));
  }
  NetworkRecords records(&unmarked(*network), call.budget());
  std::vector<Position> nodes = accepted_rows(call, choice, records.topology().node_count,
                                              [&](NodeIndex node) { return records.node(node); });
  if (nodes.empty()) {
    choice.fail(choice.name() + " accepts no node", "nodes(g) shows the records that it gets");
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
