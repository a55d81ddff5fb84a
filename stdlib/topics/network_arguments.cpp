#include "stdlib/topics/network_arguments.hpp"

#include "runtime/eval/network_records.hpp"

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

Position read_node(const Call& call, const Network& network, Argument name) {
  const NodeId id = read_node_name(name);
  return name.blame([&] { return find_node(network, id, call.budget()); });
}

std::pair<Position, Position> read_node_pair(const Call& call, const Network& first,
                                             const Network& second, Argument pair) {
  if (pair.value().if_list() == nullptr || pair.size() != 2) pair.refuse("a list of two nodes");
  return {read_node(call, first, pair[0]), read_node(call, second, pair[1])};
}

Terminals read_terminals(const Call& call, Argument g, Argument terminals) {
  const Network network = g.network();
  if (!terminals.given()) {
    if (network->has_ends) return Terminals::ends();
    g.fail("this network has no source and sink, so the question needs terminals",
           R"(add terminals: [u, v] or terminals: "all", or give it ends with port(g, u, v))");
  }
  const std::string* word = terminals.value().if_string();
  if (word != nullptr && *word == "all") return Terminals::all();
  if (terminals.value().if_list() == nullptr || terminals.size() == 0) {
    terminals.refuse(R"(a list of nodes, or "all")");
  }
  std::vector<Position> nodes(terminals.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) nodes[i] = read_node(call, network, terminals[i]);
  return Terminals::listed(std::move(nodes));
}

NodeFailures read_node_failures(const Call& call, Argument g, Argument node_p, Argument node_q) {
  if (node_p.given() && node_q.given()) {
    node_q.fail("give node_p or node_q, not both", "node_q is 1 - node_p");
  }
  const Argument given = node_q.given() ? node_q : node_p;
  const auto read = [&](Argument value) {
    const Number number = value.number();
    if (number < 0 || number > 1) value.refuse("between 0 and 1");
    return node_q.given() ? Probability::of_failing(number) : Probability::of_working(number);
  };
  if (!given.given()) return {};
  if (given.value().is_number()) return {{read(given)}};
  if (given.value().if_function() == nullptr) given.refuse("a number, or a function of a node");
  NetworkRecords records(g.network(), call.budget());
  NodeFailures nodes;
  for (NodeIndex node = 0; node < records.topology().node_count; ++node) {
    call.budget().poll();
    const Value value = call.invoke(given.function(), {records.node(node)});
    nodes.probabilities.push_back(read(given.result(value)));
  }
  return nodes;
}

void require_p_or_q(Argument p, Argument q) {
  if (p.given() && q.given()) q.fail("give p or q, not both", "q is 1 - p");
}

}  // namespace weft::stdlib
