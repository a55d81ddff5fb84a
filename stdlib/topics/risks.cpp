#include <fmt/core.h>

#include <optional>

#include "runtime/eval/network_records.hpp"
#include "runtime/network/arc_finder.hpp"
#include "runtime/network/lifetime.hpp"
#include "runtime/network/traits.hpp"
#include "stdlib/topics/chance_arguments.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

std::vector<Parameter> with_a_chance(std::vector<Parameter> own) {
  for (const char* name : {"q", "mttf", "mttr", "scale", "shape"}) own.push_back(named(name));
  return own;
}

Risk read_risk(const Call& call) {
  const Argument name = call["name"];
  if (name.string().empty()) name.refuse("a name that is not empty");
  const Network chance = ChanceArguments{call["p"],    call["q"],     call["mttf"],
                                         call["mttr"], call["scale"], call["shape"]}
                             .arc();
  if (as<Arc>(*chance).probability().given == Probability::Given::nothing) {
    name.fail(fmt::format("the risk \"{}\" needs a probability or a lifetime", name.string()),
              "add q: 0.001, the chance that it strikes, or mttf: 50000, mttr: 8");
  }
  Risk event = make_risk(as<Arc>(*chance), name.string());
  if (const auto doubt = doubt_side(*event)) call.host().warn(*doubt, hint_on_sides);
  return event;
}

/// Each item is an index, a name, or a pair of nodes.
std::vector<Position> listed_arcs(const Call& call, const Network& network, Argument list) {
  std::optional<ArcFinder> finder;
  std::vector<Position> arcs;
  for (const Argument item : items_of(list)) {
    if (item.value().is_number()) {
      const std::int64_t index = item.integer();
      if (index < 0 || static_cast<Position>(index) >= size_of(*network).arcs) {
        item.fail(
            fmt::format("the network has no arc {}: it has {}, counted from 0", index,
                        size_of(*network).arcs),
            "arcs(g) lists them; a pair of nodes needs brackets of its own, as in arcs: [[u, v]]");
      }
      arcs.push_back(static_cast<Position>(index));
      continue;
    }
    if (!finder) finder.emplace(expand(network, call.budget()));
    const std::string* name = item.value().if_string();
    if (name == nullptr && item.value().if_list() == nullptr) {
      item.refuse("an arc's index or name, or a pair of nodes");
    }
    const std::vector<EdgeIndex> found = item.blame([&] {
      if (name != nullptr) return finder->named(*name);
      const auto [u, v] = read_node_pair(call, network, network, item);
      return finder->between(static_cast<NodeIndex>(u), static_cast<NodeIndex>(v));
    });
    arcs.insert(arcs.end(), found.begin(), found.end());
  }
  return arcs;
}

Value risk(const Call& call) {
  const Network network = call["g"].network();
  const Risk event = read_risk(call);
  const Argument arcs = call["arcs"];
  const Argument nodes = call["nodes"];
  if (!arcs.given() && !nodes.given()) return under_risk(network, event, call.budget());

  const Network bare = &unmarked(*network);
  std::optional<NetworkRecords> records;
  const auto members = [&](Argument choice, auto listed, auto row,
                           auto count) -> std::vector<Position> {
    if (!choice.given()) return {};
    if (choice.value().if_list() != nullptr) return listed();
    if (choice.value().if_function() == nullptr) choice.refuse("a list, or a function of a record");
    if (!records) records.emplace(bare, call.budget());
    return accepted_rows(call, choice, size_of(*bare).*count,
                         [&](std::uint32_t index) { return (*records.*row)(index); });
  };
  std::vector<Position> of_arcs = members(
      arcs, [&] { return listed_arcs(call, bare, arcs); }, &NetworkRecords::arc, &Size::arcs);
  std::vector<Position> of_nodes = members(
      nodes, [&] { return read_nodes(call, bare, items_of(nodes)); }, &NetworkRecords::node,
      &Size::nodes);
  if (of_arcs.empty() && of_nodes.empty()) {
    call.host().warn(
        fmt::format("the risk \"{}\" has no arcs and no nodes, so it is left out", name_of(event)),
        "arcs(g) and nodes(g) show the records that a function gets");
    return network;
  }
  return marked(network, event, std::move(of_arcs), std::move(of_nodes));
}

Value shared(const Call& call) {
  const Risk event = read_risk(call);
  const Ref<const Arc> arc =
      make_fixed_arc({event}, call["length"].number(), call["capacity"].number());
  Traits traits = arc->traits();
  traits.name = name_of(event);
  return Network(arc->with(std::move(traits)));
}

Value risks(const Call& call, Argument g) {
  const Ref<const Graph> graph = expand(g.network(), call.budget());
  std::vector<Value> rows;
  for (const auto& [event, arcs, nodes] : list_risks(*graph, call.budget())) {
    const Probability chance = event->probability();
    std::vector<std::pair<std::string, Value>> fields{
        {"name", name_of(event)},
        {"p", chance.is_known() ? Value(chance.p()) : Value()},
        {"q", chance.is_known() ? Value(chance.q()) : Value()},
        {"arcs", std::vector<Value>(arcs.begin(), arcs.end())},
        {"nodes", id_list(graph, {nodes.begin(), nodes.end()})}};
    if (const Lifetime* lifetime = lifetime_of(*event)) {
      for (const auto& [name, value] : lifetime->parameters()) fields.emplace_back(name, value);
    }
    rows.push_back(make_record(fields));
  }
  return rows;
}

Value at_least(const Call& call, Argument k, Argument ports, Argument length, Argument capacity) {
  std::vector<Network> members;
  for (const Argument port : items_of(ports)) members.push_back(read_port(port));
  return Network(make_vote(k.integer(), std::move(members), length.number(), capacity.number(),
                           call.budget()));
}

}  // namespace

void define_risks(Library& library) {
  library.begin_topic("Shared risks, and k of n");
  library.define({
      .name = "risk",
      .parameters = with_a_chance({"g", "name", named("arcs"), named("nodes"), named("p")}),
      .description = "g with one more event, which takes down all these arcs and nodes at once; "
                     "with neither, every arc. "
                     "It strikes with probability q, or has a p or a lifetime, as an arc has. arcs "
                     "lists indexes, names or pairs [u, v], "
                     "which stand for all arcs between those nodes, and nodes lists ids. Either "
                     "may be a function of a record. "
                     "One name is one event, in every copy and at every level.",
      .cost = "For every arc, linear in the description. Otherwise, that of finding the members.",
      .example = R"(unreliability(risk(arc(0.5) | arc(0.5), "duct", q: 0.5)))",
      .result = "0.625",
      .body = risk,
  });
  library.define({
      .name = "shared",
      .parameters = with_a_chance({"name", named("length", 1), named("capacity", 1), named("p")}),
      .description = "An arc that is one and the same part wherever it is used. It fails only by "
                     "the risk of that name, "
                     "which has this probability or lifetime.",
      .cost = "Constant.",
      .example = R"(let ups = shared("UPS", q: 0.25); unreliability(ups | ups))",
      .result = "0.25",
      .body = shared,
  });
  library.define({
      .name = "risks",
      .parameters = {"g"},
      .description =
          "A table {name, p, q, arcs, nodes} of the risks, with the lifetime if there is one. arcs "
          "holds indexes, and nodes ids. "
          "A risk inside at_least does not take down that arc, so it is listed without it.",
      .cost = "Linear in the nodes and arcs.",
      .example = R"(risks(risk(bridge(), "duct", q: 0.25, arcs: [0, 1]))[0])",
      .result = R"({name: "duct", p: 0.75, q: 0.25, arcs: [0, 1], nodes: []})",
      .body = risks,
  });
  library.define({
      .name = "at_least",
      .parameters = {"k", "ports", named("length", 1), named("capacity", 1)},
      .description =
          "A port that works while at least k of these ports do, each from its source to its sink. "
          "To the rest of the network it is one two-way arc with no inner nodes.",
      .cost = "A question takes that of the ports, and their number times the lesser of k and "
              "those that may fail.",
      .example = "reliability(at_least(2, [arc(0.5), arc(0.5), arc(0.5)]))",
      .result = "0.5",
      .body = at_least,
  });
}

}  // namespace weft::stdlib
