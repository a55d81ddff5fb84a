#include <map>

#include "runtime/questions/supply/passes.hpp"

#include "runtime/support/sort.hpp"

namespace weft {
namespace {

/// A pass up and down costs about as much as this many solves.
constexpr std::size_t fewest_worth_a_pass = 3;
/// To subtract what a link saves loses as many digits as this leaves zeros.
constexpr double least_share_left = 1e-4;

Real unreliability_with(const Question& question, const Candidate& link) {
  const auto [source, sink] = ends(link.port);
  const bool has_inner_nodes = size_of(*link.port).nodes > 2;
  if (has_inner_nodes && question.nodes.size() > 1) {
    throw Error(
        "a function gives the nodes their chances, so a new link must have no nodes of its own");
  }
  Question with =
      question.about(glue(question.network, link.port, {{link.from, source}, {link.to, sink}}));
  if (has_inner_nodes && question.terminals.kind == Terminals::Kind::all) {
    // The link's own nodes need not be reached.
    if (with.sources.empty()) with.sources = with.simplest().sources;
    const auto all = indexes_below(expand(question.network, question.budget)->shape->nodes.size());
    with.terminals = Terminals::listed({all.begin(), all.end()});
  }
  return reliability(with).q;
}

/// For each node, the chance that the question fails, and would not with a perfect link from there
/// to `start`. Nothing if that is out of reach.
std::optional<std::vector<Chance<double>>> gains_from(NodeIndex start, const Flat<double>& graph,
                                                      const Budget& budget) {
  Demand demand = graph.demand();
  demand.kept = {start};
  demand.terminals = graph.terminals;
  demand.weight_bytes = 64;
  const Prospect prospect = assess(graph.topology, demand, budget);
  if (prospect.obstacle || prospect.plan->slots > TwoPieces<double>::tally) return std::nullopt;
  const std::vector<Outcomes<double>> ports = graph.two_way_ports();
  const NodeIndex count = graph.topology.node_count;
  const TwoPieces<double> rules({graph.topology, ports},
                                graph.terminals.empty() ? indexes_below(count) : graph.terminals,
                                false);
  try {
    return read_blocks(History(*prospect.plan, rules, std::span(graph.chances), budget), count);
  } catch (const OutOfReach&) {
    return std::nullopt;
  }
}

/// Fills in the links that are plain arcs and share a node with several others.
void solve_together(const Question& question, Real before, std::span<const Candidate> candidates,
                    std::vector<std::optional<Real>>& after) {
  const Term& network = *question.network;
  // A risk on a node would also take down the new link.
  if (network.has(Feature::one_way_arcs | Feature::node_risks) || !can_be_spelled_out(network) ||
      before < least_trusted_double) {
    return;
  }
  std::map<Position, std::vector<std::size_t>> by_node;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const auto& [from, to, port] = candidates[i];
    if (port->kind != Term::Kind::arc || port->has(Feature::beyond_plain_arcs)) continue;
    by_node[from].push_back(i);
    by_node[to].push_back(i);
  }
  std::optional<SpelledOut> spelled;
  Flat<double> graph;
  for (auto& [start, own] : by_node) {
    std::erase_if(own, [&](std::size_t i) { return after[i].has_value(); });
    if (own.size() < fewest_worth_a_pass) continue;
    if (!spelled) {
      graph = spelled.emplace(question.simplest(), true).map([](const Rated& weight) {
        return weight.value.to_double();
      });
    }
    const auto gains = gains_from(static_cast<NodeIndex>(start), graph, question.budget);
    if (!gains) return;
    for (const std::size_t i : own) {
      const auto& [from, to, port] = candidates[i];
      const Real left = before - spelled->terminals_work.p *
                                     chance_of(as<Arc>(*port).probability()).p *
                                     (*gains)[from == start ? to : from].q;
      after[i] =
          left > least_share_left * before ? left : unreliability_with(question, candidates[i]);
    }
  }
}

}  // namespace

std::vector<NewLink> new_links(const Question& question, std::span<const Candidate> candidates) {
  const Activity activity(question.budget, "trying new links");
  const Real before = reliability(question).q;
  std::vector<std::optional<Real>> after(candidates.size());
  if (!question.service) solve_together(question, before, candidates, after);
  std::vector<NewLink> rows;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    activity.reach(static_cast<double>(i) / static_cast<double>(candidates.size()));
    const Real left = after[i] ? *after[i] : unreliability_with(question, candidates[i]);
    rows.push_back({i, left, before.is_zero() ? 0 : (before - left) / before});
  }
  sort_stably(rows, {}, &NewLink::unreliability);
  return rows;
}

}  // namespace weft
