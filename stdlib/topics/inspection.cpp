#include "runtime/eval/network_records.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Body end_of(Position Ends::*end) {
  return [=](Argument g) {
    const Network network = read_port(g);
    return id_value(node_id(network, ends(network).*end));
  };
}

Value table(const Call& call, NetworkRecords& records, std::size_t count,
            Value (NetworkRecords::*row)(std::uint32_t)) {
  constexpr double bytes_in_a_row = 256;
  call.budget().require_memory(static_cast<double>(count) * bytes_in_a_row, "this table");
  std::vector<Value> rows(count);
  for (std::uint32_t i = 0; i < count; ++i) {
    call.budget().poll();
    rows[i] = (records.*row)(i);
  }
  return rows;
}

Value nodes(const Call& call, Argument g) {
  NetworkRecords records(g.network(), call.budget());
  return table(call, records, records.topology().node_count, &NetworkRecords::node);
}

Value arcs(const Call& call, Argument g) {
  NetworkRecords records(g.network(), call.budget());
  return table(call, records, records.topology().edges.size(), &NetworkRecords::arc);
}

}  // namespace

void define_inspection(Library& library) {
  library.begin_topic("Looking at a network");
  library.define({
      .name = "source",
      .parameters = {"g"},
      .description = "The id of the source.",
      .cost = "Constant.",
      .example = "source(bridge())",
      .result = "0",
      .body = end_of(&Ends::source),
  });
  library.define({
      .name = "sink",
      .parameters = {"g"},
      .description = "The id of the sink.",
      .cost = "Constant.",
      .example = "sink(grid(3, 4))",
      .result = "11",
      .body = end_of(&Ends::sink),
  });
  library.define({
      .name = "node_count",
      .parameters = {"g"},
      .description = "The number of nodes, exact at any size.",
      .cost = "Constant below 2^62; past that, linear in the description.",
      .example = "node_count(bridge())",
      .result = "4",
      .body = [](const Call& call, Argument g) { return node_count(g.network(), call.budget()); },
  });
  library.define({
      .name = "arc_count",
      .parameters = {"g"},
      .description = "The number of arcs, exact at any size.",
      .cost = "Constant below 2^62; past that, linear in the description.",
      .example = "arc_count(series(bridge(), times: 10 ^ 20))",
      .result = "500000000000000000000",
      .body = [](const Call& call, Argument g) { return arc_count(g.network(), call.budget()); },
  });
  library.define({
      .name = "nodes",
      .parameters = {"g"},
      .description = "A record for each node: its id, any label, and the attributes from its file.",
      .cost = "Linear in the nodes and arcs, of which there may be 20 million.",
      .example = "[n.id for n in nodes(arc() -> arc())]",
      .result = "[0, 1, 2]",
      .body = nodes,
  });
  library.define({
      .name = "arcs",
      .parameters = {"g"},
      .description =
          "A record for each arc, in the order written and with every port opened: "
          "index, from, to, length, capacity, p and q or a lifetime if given, and the attributes "
          "from its file.",
      .cost = "Linear in the nodes and arcs, of which there may be 20 million.",
      .example = "[[a.from, a.to] for a in arcs(arc() -> arc())]",
      .result = "[[0, 2], [2, 1]]",
      .body = arcs,
  });
}

}  // namespace weft::stdlib
