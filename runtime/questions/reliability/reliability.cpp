#include "runtime/questions/reliability.hpp"

#include "runtime/questions/answering.hpp"

namespace weft {
namespace {

struct Probabilities : ConnectionModel {
  using Weight = Real;

  static Chance<Real> arc(const Arc& arc) { return chance_of(arc.probability()); }

  static void tidy(std::span<Real* const> outcomes) { renormalise(outcomes); }

  static void describe(Demand& demand, const auto& /*graph*/, const auto& /*nodes*/) {
    demand.weight_bytes = sizeof(double);
    demand.hint = "unreliability_bounds gives a guaranteed interval for wide networks";
  }

  /// Tries doubles first, as they are faster.
  static Outcomes<Real> solve(const Connections<Real>& graph,
                              const std::vector<Chance<Real>>& nodes, const Plan& plan, auto run) {
    if (!graph.multiports.empty()) return run(graph, nodes);
    std::vector<Outcomes<double>> ports;
    ports.reserve(graph.ports.size());
    for (const auto& [joined, apart, lost] : graph.ports) {
      ports.push_back({joined.to_double(), apart.to_double(), lost.to_double()});
    }
    std::vector<Chance<double>> plain_nodes;
    plain_nodes.reserve(nodes.size());
    for (const auto& [p, q] : nodes) plain_nodes.push_back({p.to_double(), q.to_double()});
    const auto [joined, apart, lost] = run(Connections<double>{graph.topology, ports}, plain_nodes);
    const bool can_be_apart = plan.kept.size() > 1;
    return std::min({joined, lost, can_be_apart ? apart : 1}) >= least_trusted_double
               ? Outcomes<Real>{joined, apart, lost}
               : run(graph, nodes);
  }
};

}  // namespace

Chance<Real> reliability(const Question& question) {
  return renormalised(connection(question, Probabilities()));
}

}  // namespace weft
