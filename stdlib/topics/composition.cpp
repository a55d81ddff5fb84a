#include <fmt/core.h>

#include <algorithm>

#include "runtime/eval/network_records.hpp"
#include "runtime/network/arc_finder.hpp"
#include "runtime/questions/paths.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

/// The arcs between the two nodes of `at`, or all arcs if it is left out.
std::vector<EdgeIndex> chosen_arcs(const Call& call, const Graph& graph, Argument at) {
  if (!at.given()) return indexes_below(graph.ports.size());
  const auto [u, v] = read_node_pair(call, &graph, &graph, at);
  const Edge ends{static_cast<NodeIndex>(u), static_cast<NodeIndex>(v)};
  return at.blame([&] { return ArcFinder(&graph).between(ends.from, ends.to); });
}

/// `host` with the port in place of each arc.
Network replaced(const Call& call, const Network& host, Argument with) {
  Network port = read_port(with);
  if (host->has(Feature::one_way_arcs) && port->kind != Term::Kind::arc) {
    const auto [source, sink] = ends(port);
    if (distance({substitute(port, make_arc()), Terminals::listed({sink, source}), call.budget()})
            .is_finite()) {
      with.fail(
          with.name() + " replaces a one-way arc, but can be crossed from its sink to its source",
          "make its arcs one-way, or put arc(p: 1, one_way: true) in series with it");
    }
  }
  return substitute(host, std::move(port));
}

Value replace(const Call& call, Argument g, Argument with, Argument at) {
  const Network network = g.network();
  const bool is_list = with.value().if_list() != nullptr;
  const Function* function = with.value().if_function();
  if (!is_list && function == nullptr) {
    std::ignore = with.network("a port, a list of ports or a function");
    if (!at.given()) return replaced(call, network, with);
  }

  NetworkRecords records(network, call.budget());
  const std::vector<EdgeIndex> chosen = chosen_arcs(call, records.graph(), at);
  if (is_list && with.size() != chosen.size()) {
    with.fail(
        fmt::format("with must have one port for each arc to replace, which is {}, but it has {}",
                    chosen.size(), with.size()));
  }
  std::vector<Network> ports = records.graph().ports;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    call.budget().poll();
    const Value made =
        function != nullptr ? call.invoke(*function, {records.arc(chosen[i])}) : Value();
    const Argument given = function != nullptr ? with.result(made) : is_list ? with[i] : with;
    Network& port = ports[chosen[i]];
    port = port->has(Feature::arc_traits) ? replaced(call, port, given) : read_port(given);
  }
  return with_ports(records.graph(), std::move(ports));
}

Value glue_at(const Call& call, Argument a, Argument b, Argument pairs) {
  const Network first = a.network();
  const Network second = b.network();
  std::vector<Joint> joints(pairs.size());
  for (std::size_t i = 0; i < joints.size(); ++i) {
    std::tie(joints[i].first, joints[i].second) = read_node_pair(call, first, second, pairs[i]);
  }
  if (joints.empty()) {
    throw Error("glue needs at least one pair of nodes", "write glue(a, b, [x, y])");
  }
  for (const auto side : {&Joint::first, &Joint::second}) {
    std::ranges::sort(joints, {}, side);
    if (std::ranges::adjacent_find(joints, {}, side) != joints.end()) {
      throw Error("glue may use each node in one pair only");
    }
  }
  return glue(first, second, std::move(joints));
}

Value port(const Call& call, Argument g, Argument u, Argument v, Argument more) {
  const Network network = g.network();
  std::vector<Argument> names = items_of(more);
  names.insert(names.begin(), {u, v});
  return with_ends(network, read_nodes(call, network, names));
}

}  // namespace

void define_composition(Library& library) {
  library.begin_topic("Networks from networks");
  library.define({
      .name = "replace",
      .parameters = {"g", "with", named("at")},
      .description =
          "Puts a port in place of each arc of g, with its source at the arc's from. "
          "with is one port for all, a list with one for each, or a function from an "
          "arc's record to a port. at: [u, v] replaces only the arcs between u and v. What "
          "replaces an arc stays under its risks. A single arc also takes over its direction and "
          "its name; any other port on a one-way arc must be one-way itself.",
      .cost = "Constant for one port on all arcs. Otherwise linear in the arcs of g.",
      .example = "arc_count(replace(bridge(), bridge()))",
      .result = "25",
      .body = replace,
  });
  library.define({
      .name = "glue",
      .parameters = {"a", "b", rest("pairs")},
      .description = "For each pair [x, y], makes node x of a and node y of b one node. It keeps "
                     "the ids and the ends of a.",
      .cost = "That of finding the nodes. Nothing is copied.",
      .example = "node_count(glue(ring(3), ring(3), [1, 0]))",
      .result = "5",
      .body = glue_at,
  });
  library.define({
      .name = "port",
      .parameters = {"g", "u", "v", rest("more")},
      .description = "The same network with source u and sink v. Any more nodes are further ends, "
                     "by which `network` can join it to other parts.",
      .cost = "That of finding the nodes. Nothing is copied.",
      .example = "cut_weight(port(bridge(), 2, 3))",
      .result = "3",
      .body = port,
  });
  library.define({
      .name = "ends",
      .parameters = {"g"},
      .description = "The ids of the source, the sink and any further ends; [] if it has none.",
      .cost = "Linear in the ends.",
      .example = "ends(port(ring(6), 0, 2, 4))",
      .result = "[0, 2, 4]",
      .body =
          [](Argument g) {
            const Network network = g.network();
            return id_list(network,
                           network->has_ends ? all_ends(network) : std::vector<Position>());
          },
  });
}

}  // namespace weft::stdlib
