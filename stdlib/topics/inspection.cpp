#include <algorithm>
#include <map>
#include <vector>

#include "runtime/eval/network_records.hpp"
#include "runtime/network/traits.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

constexpr double bytes_in_a_row = 256;

Body end_of(Position Ends::*end) {
  return [=](Argument g) {
    const Network network = read_port(g);
    return id_value(node_id(network, ends(network).*end));
  };
}

Value table(const Call& call, NetworkRecords& records, std::size_t count,
            Value (NetworkRecords::*row)(std::uint32_t)) {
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

/// Gives each arc's record the names of its risks, so that `network` can tell what it would lose.
Value with_risk_names(const Graph& graph, std::vector<Value> rows, const Budget& budget) {
  std::vector<std::string> texts(rows.size());
  for (const ListedRisk& listed : list_risks(graph, budget)) {
    for (const EdgeIndex edge : listed.arcs) {
      texts[edge] += (texts[edge].empty() ? "" : ", ") + name_of(listed.risk);
    }
  }
  std::map<FieldNames, FieldNames> longer;
  for (std::size_t edge = 0; edge < rows.size(); ++edge) {
    budget.poll();
    const Record& record = *rows[edge].if_record();
    if (record.find("risks") != nullptr) continue;
    FieldNames& names = longer[record.names];
    if (!names) {
      std::vector<std::string> all(record.names->begin(), record.names->end());
      all.emplace_back("risks");
      names = field_names(std::move(all));
    }
    std::vector<Value> values = record.items;
    values.emplace_back(std::move(texts[edge]));
    rows[edge] = make_record(names, std::move(values));
  }
  return rows;
}

Value arcs(const Call& call, Argument g) {
  NetworkRecords records(g.network(), call.budget());
  Value rows = table(call, records, records.topology().edges.size(), &NetworkRecords::arc);
  if (!records.graph().has(Feature::risks | Feature::node_risks)) return rows;
  return with_risk_names(records.graph(), *rows.if_list(), call.budget());
}

/// Keeps the tables of the few networks that a script keeps asking about, so that `arcs(g)[i]` in a
/// loop builds none. Each interpreter has its own copy of a function's body, and so of this.
class RecentTables {
 public:
  explicit RecentTables(Value (*build)(const Call&, Argument)) : build_(build) {}

  Value operator()(const Call& call, Argument g) const {
    const Network network = g.network();
    std::erase_if(recent_, [](const Entry& old) { return old.kept && old.kept->references == 1; });
    auto entry = std::ranges::find(recent_, network.get(), &Entry::address);
    if (entry == recent_.end()) {
      if (recent_.size() == most_networks) recent_.pop_back();
      entry = recent_.insert(recent_.end(), Entry{network.get()});
    }
    std::rotate(recent_.begin(), entry, entry + 1);
    Entry& latest = recent_.front();
    if (latest.kept) return latest.table;
    Value rows = build_(call, g);
    // The more of the memory a table would hold on to, the more often it must be asked for.
    const double share = static_cast<double>(rows.if_list()->size()) * bytes_in_a_row /
                         static_cast<double>(call.budget().max_memory);
    if (++latest.builds > 1 + 64 * share) latest = {latest.address, latest.builds, network, rows};
    return rows;
  }

 private:
  static constexpr std::size_t most_networks = 256;

  struct Entry {
    /// Until it is `kept`, the term may be gone; another at its address only inherits the count.
    const Term* address;
    int builds = 0;
    Network kept = {};
    Value table = {};
  };

  Value (*build_)(const Call&, Argument);
  mutable std::vector<Entry> recent_;
};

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
      .cost = "Linear in the nodes and arcs.",
      .example = "[n.id for n in nodes(arc() -> arc())]",
      .result = "[0, 1, 2]",
      .body = RecentTables(nodes),
  });
  library.define({
      .name = "arcs",
      .parameters = {"g"},
      .description =
          "A record for each arc, in the order written and with every port opened: "
          "index, from, to, length, capacity, p and q or a lifetime, name and one_way if given, "
          "and the attributes "
          "from its file. In a network with risks, the text risks names those over the arc.",
      .cost = "Linear in the nodes and arcs.",
      .example = "[[a.from, a.to] for a in arcs(arc() -> arc())]",
      .result = "[[0, 2], [2, 1]]",
      .body = RecentTables(arcs),
  });
}

}  // namespace weft::stdlib
