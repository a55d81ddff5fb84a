// Exact counts of nodes and arcs, for networks too large for the counts that terms keep.
#include <unordered_map>

#include "runtime/network/graph.hpp"
#include "runtime/network/operands.hpp"

namespace weft {
namespace {

struct Counts {
  Number nodes;
  Number arcs;
};

/// The nodes that a term has beyond the sum over its operands.
std::int64_t extra_nodes(const Term& term) {
  switch (term.kind) {
    case Term::Kind::series: return -1;
    case Term::Kind::parallel: return -2;
    case Term::Kind::glue: return -std::ssize(as<Glue>(term).joints);
    case Term::Kind::graph:
      return as<Graph>(term).shape->nodes.size() - 2 * std::ssize(as<Graph>(term).ports);
    default: return 0;
  }
}

Counts combine(const Term& term, const std::vector<Counts>& parts) {
  if (term.kind == Term::Kind::substitution) {
    return {parts[0].nodes + parts[0].arcs * (parts[1].nodes - 2), parts[0].arcs * parts[1].arcs};
  }
  Counts sum{extra_nodes(term), 0};
  for (const Counts& part : parts) {
    sum = {sum.nodes + part.nodes, sum.arcs + part.arcs};
  }
  return sum;
}

Counts count(const Term& top, const Budget& budget) {
  std::unordered_map<const Term*, Counts> counted;
  const auto known = [&](const Term* term) -> std::optional<Counts> {
    if (const auto [nodes, arcs] = size_of(*term); std::max(nodes, arcs) < Size::countless) {
      return Counts{static_cast<std::int64_t>(nodes), static_cast<std::int64_t>(arcs)};
    }
    const auto entry = counted.find(term);
    return entry != counted.end() ? std::optional(entry->second) : std::nullopt;
  };
  std::vector<const Term*> pending{&top};
  while (!pending.empty()) {
    budget.poll();
    const Term* term = pending.back();
    if (known(term)) {
      pending.pop_back();
      continue;
    }
    std::vector<Counts> parts;
    for (const Term* operand : operands(*term)) {
      if (auto part = known(operand)) {
        parts.push_back(std::move(*part));
      } else {
        pending.push_back(operand);
      }
    }
    if (pending.back() == term) {
      counted.emplace(term, combine(*term, parts));
    }
  }
  return known(&top).value();
}

}  // namespace

Number node_count(const Network& network, const Budget& budget) {
  return count(*network, budget).nodes;
}

Number arc_count(const Network& network, const Budget& budget) {
  return count(*network, budget).arcs;
}

}  // namespace weft
