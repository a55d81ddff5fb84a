#include "stdlib/topics/question_arguments.hpp"

#include "runtime/eval/network_records.hpp"
#include "runtime/questions/service.hpp"
#include "stdlib/topics/network_arguments.hpp"

namespace weft::stdlib {
namespace {

/// A list of nodes, or "all". Left out, it means the source and the sink; with sources, all.
Terminals read_terminals(const Call& call, Argument g, Argument terminals, bool has_sources) {
  const Network network = g.network();
  if (!terminals.given()) {
    if (has_sources) return Terminals::all();
    if (network->has_ends) return Terminals::ends();
    g.fail("this network has no source and sink, so the question needs terminals",
           R"(add terminals: [u, v] or terminals: "all", or give it ends with port(g, u, v))");
  }
  const std::string* word = terminals.value().if_string();
  if (word != nullptr && *word == "all") return Terminals::all();
  return Terminals::listed(choose_nodes(call, network, terminals, R"(a list of nodes, or "all")"));
}

/// An arc that lends a node its chance.
Network read_own_chance(Argument given) {
  Network arc = given.network();
  if (arc->kind != Term::Kind::arc || arc->has(Feature::dependence)) {
    given.fail(given.name() + " must be one arc with a chance of its own",
               "risk(g, name, nodes: [...]) puts nodes under a shared risk");
  }
  if (as<Arc>(*arc).probability().given == Probability::Given::nothing) {
    given.fail(given.name() + " is an arc with no probability and no lifetime",
               "write arc(q: 0.001) or arc(mttf: 50000, mttr: 8)");
  }
  return arc;
}

/// A number or an arc, or a function from a node's record to either.
std::vector<Network> read_node_failures(const Call& call, Argument node_p, Argument node_q) {
  if (node_p.given() && node_q.given()) {
    node_q.fail("give node_p or node_q, not both", "node_q is 1 - node_p");
  }
  const Argument given = node_q.given() ? node_q : node_p;
  const auto read = [&](Argument value) {
    if (value.value().if_network() != nullptr) return read_own_chance(value);
    const Number number = value.number();
    if (number < 0 || number > 1) value.refuse("between 0 and 1");
    return make_arc(node_q.given() ? Probability::of_failing(number)
                                   : Probability::of_working(number));
  };
  if (!given.given()) return {};
  if (given.value().is_number() || given.value().if_network() != nullptr) return {read(given)};
  if (given.value().if_function() == nullptr) given.refuse("a number, or a function of a node");

  NetworkRecords records(call["g"].network(), call.budget());
  std::vector<Network> nodes;
  for (NodeIndex node = 0; node < records.topology().node_count; ++node) {
    call.budget().poll();
    const Value value = call.invoke(given.function(), {records.node(node)});
    nodes.push_back(read(given.result(value)));
  }
  return nodes;
}

Question read_service(const Question& question, Argument carrying, Argument within) {
  if (carrying.given() && within.given()) {
    within.fail(
        "give carrying or within, not both",
        "ask for each alone: the sum of the two unreliabilities bounds that of missing either");
  }
  const Argument amount = within.given() ? within : carrying;
  if (!amount.given()) return question;
  const Service service{within.given() ? Service::Kind::within : Service::Kind::carrying,
                        amount.number()};
  return amount.blame([&] { return with_service(question, service); });
}

}  // namespace

std::vector<Parameter> about_terminals(std::vector<Parameter> own) {
  own.insert(std::ranges::find(own, Parameter::Kind::named, &Parameter::kind), named("terminals"));
  own.insert(own.begin(), "g");
  return own;
}

std::vector<Parameter> about_failures(std::vector<Parameter> own) {
  own.insert(own.end(), {named("node_p"), named("node_q"), named("sources")});
  return about_terminals(std::move(own));
}

std::vector<Parameter> about_service(std::vector<Parameter> own) {
  own = about_failures(std::move(own));
  own.insert(own.end(), {named("carrying"), named("within")});
  return own;
}

std::vector<Parameter> about_every_node(std::vector<Parameter> own) {
  own = about_failures(std::move(own));
  std::erase_if(own, [](const Parameter& parameter) { return parameter.name == "terminals"; });
  return own;
}

Question read_question(const Call& call) {
  const Argument g = call["g"];
  const std::optional<Argument> sources = call.find("sources");
  const bool has_sources = sources && sources->given();
  const std::optional<Argument> terminals = call.find("terminals");
  Question question{g.network(),
                    terminals ? read_terminals(call, g, *terminals, has_sources) : Terminals::all(),
                    call.budget()};
  if (sources) question.nodes = read_node_failures(call, call["node_p"], call["node_q"]);
  if (has_sources) {
    question.sources =
        choose_nodes(call, question.network, *sources, "a list of nodes, or a function of a node");
  }
  return call.find("carrying") ? read_service(question, call["carrying"], call["within"])
                               : question;
}

}  // namespace weft::stdlib
