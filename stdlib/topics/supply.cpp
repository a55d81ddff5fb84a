#include "runtime/questions/supply.hpp"

#include "runtime/eval/network_records.hpp"
#include "stdlib/report/rows.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/question_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

/// Left out, the sources are the network's own source.
Question read_supply(const Call& call) {
  Question question = read_question(call);
  if (question.sources.empty()) {
    if (!question.network->has_ends) {
      call["g"].fail("this network has no source, so the question needs sources",
                     "add sources: [u, v]");
    }
    question.sources = {ends(question.network).source};
  }
  return question;
}

Value supply_table(const Call& call) {
  const Question question = read_supply(call);
  const std::vector<Downtime> nodes = supply(question);
  return report::supply_rows(*expand(question.network, call.budget()), nodes);
}

Value supply_intervals(const Call& call) {
  const Question question = read_supply(call);
  const std::vector<Interval> nodes = supply_bounds(question, call["error"].number().to_double());
  return report::supply_rows(*expand(question.network, call.budget()), nodes);
}

Value outages_record(const Call& call) {
  const Downtime found = outages(read_question(call));
  return make_record({{"unavailability", found.chance.q},
                      {"frequency", found.frequency.value()},
                      {"duration", found.duration().value()}});
}

Value link_table(const Call& call) {
  const Question question = read_question(call);
  std::vector<Argument> names;
  std::vector<Candidate> candidates;
  for (const Argument entry : items_of(call["candidates"])) {
    if (entry.value().if_list() == nullptr || entry.size() != 3) entry.refuse("[u, v, port]");
    names.insert(names.end(), {entry[0], entry[1]});
    candidates.push_back({0, 0, read_port(entry[2])});
  }
  const std::vector<Position> nodes = read_nodes(call, question.network, names);
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    std::tie(candidates[i].from, candidates[i].to) = std::pair(nodes[2 * i], nodes[2 * i + 1]);
  }
  const FieldNames columns = field_names({"from", "to", "unreliability", "share"});
  const auto id = [&](Position node) { return id_value(node_id(question.network, node)); };
  std::vector<Value> rows;
  for (const auto& [i, unreliability, share] : new_links(question, candidates)) {
    rows.push_back(
        make_record(columns, {id(candidates[i].from), id(candidates[i].to), unreliability, share}));
  }
  return rows;
}

}  // namespace

void define_supply(Library& library) {
  library.begin_topic("Downtime, and what to build");
  library.define({
      .name = "supply",
      .parameters = about_every_node(),
      .description = "A table {id, label, reliability, unreliability} in the order of nodes(g): "
                     "that each node works, and is reached "
                     "from a source that works. sources is by default the network's source. Where "
                     "all that can fail is repaired, "
                     "a row also has the frequency and the duration of outages.",
      .cost = "A few solves for all nodes together, and memory for all their tables.",
      .example = "[site.reliability for site in supply(arc(0.5) -> arc(0.5), sources: [0])]",
      .result = "[1.0, 0.25, 0.5]",
      .body = supply_table,
  });
  library.define({
      .name = "supply_bounds",
      .parameters = about_every_node({named("error", 0.01)}),
      .description =
          "A table {id, label, low, high}, which are sure to hold each unreliability of "
          "supply, with high - low at "
          "most error * high. For networks too wide to solve. Where that would take long, a node "
          "that is down a millionth as much as the worst may get a wider interval.",
      .cost = "As unreliability_bounds of the node that is best joined.",
      .example =
          R"weft("{supply_bounds(grid(18, 18, arc(q: 0.001)), sources: [0])[323].low:.2e}")weft",
      .result = "2.00e-06",
      .body = supply_intervals,
  });
  library.define({
      .name = "outages",
      .parameters = about_service(),
      .description = "{unavailability, frequency, duration} in the steady state: how much of the "
                     "time the terminals are apart, how "
                     "often that begins in a unit of time, and how long it lasts on average. Each "
                     "part must have an mttf and an "
                     "mttr, or a p of 0 or 1.",
      .cost = "A few solves, and memory for each of their operations.",
      .example = "outages(arc(mttf: 6, mttr: 2))",
      .result = "{unavailability: 0.25, frequency: 0.125, duration: 2.0}",
      .body = outages_record,
  });
  library.define({
      .name = "new_links",
      .parameters = about_service({"candidates"}),
      .description = "For each candidate [u, v, port], a row {from, to, unreliability, share} with "
                     "that one link added, the best "
                     "first. share is the part of the unreliability that it saves. The inner nodes "
                     "of a port are no terminals.",
      .cost = "A solve for each candidate. Plain arcs that meet at one node take a few solves in "
              "all, unless the network has one-way arcs or risks on nodes.",
      .example = "new_links(arc(0.5) -> arc(0.5), [[0, 2, arc(0.5)], [0, 1, arc(0.5)]])[0]",
      .result = "{from: 0, to: 1, unreliability: 0.375, share: 0.5}",
      .body = link_table,
  });
}

}  // namespace weft::stdlib
