#include <fmt/core.h>

#include <algorithm>

#include "runtime/network/graph.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/tables.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

/// After those in `nodes`: integer ids in rising order, then strings as they are first met.
NodeTable ordered_nodes(NodeTable nodes, const std::vector<NodeId>& mentions) {
  std::vector<std::int64_t> integers;
  for (const NodeId& id : mentions) {
    if (const auto* integer = get_if<std::int64_t>(&id)) integers.push_back(*integer);
  }
  std::sort(integers.begin(), integers.end());
  for (const std::int64_t id : integers) nodes.insert(id);
  for (const NodeId& id : mentions) nodes.insert(id);
  return nodes;
}

/// A part, with a node for each of its ends. Their ids stand from `first` on in a list of all.
struct Entry {
  Network part;
  std::size_t first;
  std::size_t count;
};

Entry read_entry(Argument entry, const Network& link, std::vector<NodeId>& mentions) {
  if (entry.value().if_record() != nullptr) {
    mentions.insert(mentions.end(), {read_node_field(entry, "from"), read_node_field(entry, "to")});
    return {link, mentions.size() - 2, 2};
  }
  if (entry.value().if_list() == nullptr || entry.size() < 2) {
    entry.refuse("[u, v] or [u, v, port]");
  }
  const std::size_t size = entry.size();
  const Value& last = entry[size - 1].value();
  const bool has_part = size > 2 && (last.if_network() != nullptr || size != all_ends(link).size());
  if (has_part && (last.if_int64() != nullptr || last.if_string() != nullptr)) {
    entry.refuse("[u, v] or [u, v, port]",
                 "a link is written [u, v, arc(length: 2)]; more nodes need a part with as many "
                 "ends, as in [u, v, w, port(g, a, b, c)]");
  }
  Entry read{has_part ? read_port(entry[size - 1]) : link, mentions.size(),
             size - (has_part ? 1 : 0)};
  if (read.count > 2 && read.count != all_ends(read.part).size()) {
    entry.fail(fmt::format("{} lists {} nodes, but its part has {} ends", entry.name(), read.count,
                           all_ends(read.part).size()),
               "list a node for each end; port(g, u, v, w) gives a part more ends");
  }
  for (std::size_t i = 0; i < read.count; ++i) mentions.push_back(read_node_name(entry[i]));
  return read;
}

struct Outline {
  /// The graph, with the parts that are not its edges glued on in order.
  Network finish() && {
    Network network = make_graph(std::move(shape), std::move(ports));
    for (auto& [part, joints] : glued) network = glue(network, part, std::move(joints));
    return network;
  }

  Shape shape;
  std::vector<Network> ports;
  /// The entries from the first with more than two nodes on.
  std::vector<std::pair<Network, std::vector<Joint>>> glued;
};

Outline read_outline(const Call& call, Argument arcs, Argument link,
                     const std::vector<Argument>& more_nodes) {
  const Network common = link.given() ? read_port(link) : make_arc();
  std::vector<Entry> entries;
  std::vector<NodeId> mentions;
  mentions.reserve(2 * arcs.size() + more_nodes.size());
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    call.budget().poll();
    entries.push_back(read_entry(arcs[i], common, mentions));
  }
  NodeTable described;
  for (const Argument& node : more_nodes) {
    if (node.value().if_record() != nullptr) {
      described.insert(read_node_field(node, "id"));
    } else {
      mentions.push_back(read_node_name(node));
    }
  }
  Outline outline;
  outline.shape.nodes = ordered_nodes(std::move(described), mentions);
  for (Entry& entry : entries) {
    const auto node = [&](std::size_t end) {
      return *outline.shape.nodes.find(mentions[entry.first + end]);
    };
    if (entry.count == 2 && outline.glued.empty()) {
      outline.shape.topology.edges.push_back({node(0), node(1)});
      outline.ports.push_back(std::move(entry.part));
      continue;
    }
    const std::vector<Position> ends = all_ends(entry.part);
    auto& [part, joints] = outline.glued.emplace_back(std::move(entry.part), std::vector<Joint>());
    for (std::size_t end = 0; end < entry.count; ++end) joints.push_back({node(end), ends[end]});
  }
  return outline;
}

NodeIndex read_end(const NodeTable& nodes, Argument end) {
  if (!end.given()) end.fail("give both source: and sink:, or neither");
  const NodeId id = read_node_name(end);
  if (const auto node = nodes.find(id)) return *node;
  end.fail(fmt::format("this network has no node {}", describe(id)),
           "nodes: adds a node that no arc meets");
}

Value network(const Call& call, Argument arcs, Argument link, Argument source, Argument sink,
              Argument nodes) {
  Outline outline =
      read_outline(call, arcs, link, nodes.given() ? items_of(nodes) : std::vector<Argument>());
  Shape& shape = outline.shape;
  apply_records(call, shape, outline.ports);
  if (source.given() || sink.given()) {
    shape.topology.ends = {read_end(shape.nodes, source), read_end(shape.nodes, sink)};
  }
  return std::move(outline).finish();
}

/// The lowest of the nodes that node 0 reaches in the most steps.
NodeIndex farthest_from_first(const Shape& shape) {
  std::vector<std::vector<NodeIndex>> neighbours(shape.nodes.size());
  for (const auto [from, to] : shape.topology.edges) {
    neighbours[from].push_back(to);
    neighbours[to].push_back(from);
  }
  std::vector<bool> seen(neighbours.size());
  seen[0] = true;
  std::vector<NodeIndex> level{0};
  while (true) {
    std::vector<NodeIndex> next;
    for (const NodeIndex node : level) {
      for (const NodeIndex neighbour : neighbours[node]) {
        if (!seen[neighbour]) next.push_back(neighbour);
        seen[neighbour] = true;
      }
    }
    if (next.empty()) return *std::min_element(level.begin(), level.end());
    level = std::move(next);
  }
}

/// A member of a family: its integer ids become 0, 1, 2, ... in their order, and it runs from node
/// 0 to the farthest. With no arcs it is a single node.
Value family(const Call& call, Argument arcs, Argument link) {
  auto [shape, ports, glued] = read_outline(call, arcs, link, {});
  const std::int64_t count = std::max<NodeIndex>(shape.nodes.size(), 1);
  shape.nodes = {};
  for (std::int64_t id = 0; id < count; ++id) shape.nodes.insert(id);
  if (count > 1) shape.topology.ends = {0, farthest_from_first(shape)};
  return make_graph(std::move(shape), std::move(ports));
}

}  // namespace

void define_families(Library& library) {
  library.begin_topic("Graphs and families");
  library.define({
      .name = "network",
      .parameters = {"arcs", optional("link"), named("source"), named("sink"), named("nodes")},
      .description =
          "Any multigraph. An arc is [u, v] or [u, v, port], with integers or strings "
          "as node ids. link, by default arc(), stands on each arc that has no port of "
          "its own. A part with more ends takes a node for each, as in [u, v, w, part]. "
          "nodes adds nodes that no arc meets. An arc may also be a record with from and to, "
          "and a node one with id; their other fields count as a file's attributes do.",
      .cost = "About linear in the arcs.",
      .example =
          R"(distance(network([["a", "b"], ["b", "c", arc(length: 5)]], source: "a", sink: "c")))",
      .result = "6",
      .body = network,
  });
  library.define({.name = "_family", .parameters = {"arcs", "link"}, .body = family});
  library.define_in_weft(prelude("families"));
}

}  // namespace weft::stdlib
