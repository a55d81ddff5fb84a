// Picks the method for an asymptote. The tables over leading terms serve where no other does.

#include "runtime/engine/graph/parts.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/questions/answering.hpp"
#include "runtime/questions/asymptotes/methods.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// A network of this many arcs is sooner spelled out than a wide port of it is tabulated.
constexpr std::uint64_t few_arcs = 200'000;

Network carrying(std::span<const Leading> terms, const Network& network, const Budget& budget) {
  require_none(*network, Feature::beyond_plain_arcs, "an asymptote");
  std::vector<Network> arcs;
  for (const Leading& term : terms) arcs.push_back(make_arc({}, term.order, term.coefficient));
  return arcs.size() == 1 ? substitute(network, arcs.front())
                          : with_ports(*expand(network, budget), std::move(arcs));
}

struct LeadingTerms : ConnectionModel {
  using Weight = Leading;

  [[nodiscard]] Chance<Leading> arc(const Arc& arc) const {
    return mostly_work ? Chance<Leading>{Leading::one(), term_of(arc)}
                       : Chance<Leading>{term_of(arc), Leading::one()};
  }

  static void tidy(std::span<Leading* const> outcomes) {
    for (Leading* term : outcomes) *term = term->rounded();
  }

  static void describe(Demand& demand, const auto& /*graph*/, const auto& /*nodes*/) {
    demand.weight_cost = 8;
    demand.hint = R"(terminals: "all" works at any width)";
  }

  bool mostly_work;
};

struct Paths {
  using Summary = Leading;

  static Leading arc(const Arc& arc) { return term_of(arc); }
  static Leading series(const Leading& a, const Leading& b) { return (a * b).rounded(); }
  static Leading parallel(const Leading& a, const Leading& b) { return sum(a, b).rounded(); }
  static Outcomes<Leading> outcomes(const Leading& paths) { return {paths, Leading::one()}; }
  static Leading summary(const Outcomes<Leading>& port) { return port.joined; }

  [[nodiscard]] Leading between(const Topology& topology, std::span<const Leading> ports,
                                const std::vector<NodeIndex>& terminals) const {
    return leading_paths(topology, ports, terminals.front(), budget)[terminals.back()];
  }

  [[nodiscard]] Leading graph(const Topology& topology, std::span<const Leading> ports,
                              Scope /*scope*/) const {
    return between(topology, ports, end_nodes(topology));
  }

  const Budget& budget;
};

/// All terminals, of arcs that mostly work.
struct Cuts : AllJoined<LeadingTerms> {
  [[nodiscard]] Summary graph(const Graph& graph, Scope scope) const {
    const bool is_narrow =
        find_plan(graph.topology, {.search_limit = 0}, narrow_slots, budget).has_value();
    if (!is_narrow && scope == Scope::whole && graph.multiports.empty()) {
      return paired(whole(graph.topology, graph.ports));
    }
    if (!is_narrow && can_spell_out) throw OutOfReach("a port is wide");
    return AllJoined::graph(graph, scope);
  }

  [[nodiscard]] Summary whole(const Topology& topology, std::span<const Summary> ports) const {
    Topology links{topology.node_count, {}, {}};
    Parts parts(topology.node_count);
    std::vector<Leading> terms;
    Leading lost;
    for (std::size_t i = 0; i < ports.size(); ++i) {
      lost += ports[i].lost;
      if (ports[i].joined.is_zero()) continue;
      links.edges.push_back(topology.edges[i]);
      parts.join(topology.edges[i]);
      terms.push_back(ports[i].apart);
    }
    if (parts.count() > 1 || lost.order == 0) return {.lost = Leading::one()};
    return {.joined = Leading::one(), .lost = sum(lost, leading_cuts(links, terms, budget))};
  }

  const Budget& budget;
  bool can_spell_out;
};

Leading all_cuts(const Network& network, const LeadingTerms& model, const Budget& budget) {
  const auto solve = [&](const Network& term, bool can_spell_out) {
    const auto whole =
        fold(term, Cuts{{model, budget}, budget, can_spell_out}, Scope::whole, budget);
    return sum(whole.apart, whole.lost);
  };
  try {
    return solve(network, size_of(*network).arcs <= few_arcs);
  } catch (const OutOfReach& error) {
    if (size_of(*network).arcs > max_expansion) {
      throw OutOfReach(error.what(), "a wide port is allowed in a network that can be spelled out");
    }
    return solve(expand(network, budget), false);
  }
}

}  // namespace

Leading reliability_asymptote(const Question& asked, std::span<const Leading> terms) {
  const Terminals terminals = asked.simplest_terminals();
  const Budget& budget = asked.budget;
  const Question question = asked.about(carrying(terms, asked.network, budget));
  if (terminals.kind == Terminals::Kind::all) {
    return leading_trees(question.network, Leading::exact_below, budget);
  }
  if (terminals.nodes.size() > 2) return plain_connection(question, LeadingTerms{{}, false}).joined;
  const RoundedTerms model{StandIn(*question.network), Leading::exact_below};
  return fold_between(question,
                      OrTables<Paths, EndsJoined<RoundedTerms>>{{budget}, {model, budget}});
}

Leading unreliability_asymptote(const Question& asked, std::span<const Leading> terms) {
  const bool is_all = asked.simplest_terminals().kind == Terminals::Kind::all;
  const Question question = asked.about(carrying(terms, asked.network, asked.budget));
  const LeadingTerms model{{}, true};
  if (is_all) return all_cuts(question.network, model, asked.budget);
  const Outcomes<Leading> outcomes = plain_connection(question, model);
  return sum(outcomes.apart, outcomes.lost);
}

}  // namespace weft
