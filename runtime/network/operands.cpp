#include "runtime/network/operands.hpp"

#include <unordered_map>

#include "runtime/network/graph.hpp"
#include "runtime/network/traits.hpp"

namespace weft {
namespace {

/// A term of the same kind, on other operands.
Network with_operands(const Term& term, std::vector<Network> parts, const ChangeRisk& change) {
  switch (term.kind) {
    case Term::Kind::graph: {
      NodeRisks risks = as<Graph>(term).node_risks;
      for (auto& [node, risk] : risks) risk = change(risk);
      return with_ports(as<Graph>(term), std::move(parts), std::move(risks));
    }
    case Term::Kind::marked:
      return marked(parts[0], change(as<Marked>(term).risk), as<Marked>(term).arcs,
                    as<Marked>(term).nodes);
    case Term::Kind::substitution: return substitute(parts[0], parts[1]);
    case Term::Kind::glue:
      return glue(parts[0], parts[1], {as<Glue>(term).joints.begin(), as<Glue>(term).joints.end()});
    case Term::Kind::reended: return with_ends(parts[0], all_ends(&term));
    case Term::Kind::series: return series(parts[0], parts[1]);
    default: return parallel(parts[0], parts[1]);
  }
}

}  // namespace

std::vector<const Term*> operands(const Term& term) {
  switch (term.kind) {
    case Term::Kind::graph: {
      std::vector<const Term*> ports;
      for (const Network& port : as<Graph>(term).ports) {
        ports.push_back(port.get());
      }
      return ports;
    }
    case Term::Kind::substitution:
      return {as<Extension>(term).first.get(), as<Substitution>(term).port.get()};
    case Term::Kind::glue: return {as<Extension>(term).first.get(), as<Glue>(term).second.get()};
    case Term::Kind::marked:
    case Term::Kind::reended: return {as<Extension>(term).first.get()};
    default: return {as<Pair>(term).first.get(), as<Pair>(term).second.get()};
  }
}

Network map_arcs(const Network& network, const std::function<Network(const Arc&)>& change,
                 const Budget& budget, const ChangeRisk& change_risk, bool spares_hosts) {
  std::unordered_map<const Term*, Network> changed;
  std::vector<const Term*> pending{network.get()};
  while (!pending.empty()) {
    budget.poll();
    const Term* term = pending.back();
    if (changed.contains(term)) {
      pending.pop_back();
    } else if (term->kind == Term::Kind::arc) {
      changed.emplace(term, change(as<Arc>(*term)));
    } else {
      std::vector<Network> parts;
      for (const Term* operand : operands(*term)) {
        if (spares_hosts && term->kind == Term::Kind::substitution && parts.empty()) {
          parts.emplace_back(operand);
        } else if (const auto entry = changed.find(operand); entry != changed.end()) {
          parts.push_back(entry->second);
        } else {
          pending.push_back(operand);
        }
      }
      if (pending.back() == term) {
        changed.emplace(term, with_operands(*term, std::move(parts), change_risk));
      }
    }
  }
  return changed.at(network.get());
}

}  // namespace weft
