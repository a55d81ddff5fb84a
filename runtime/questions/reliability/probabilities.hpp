#pragma once

#include "runtime/engine/connection.hpp"
#include "runtime/engine/table/reach_rules.hpp"

namespace weft {

/// What a solve takes, as far as it has come.
struct Effort {
  int width = 0;
  Real operations;
  bool has_tables = false;
  /// Why the last plan cannot be run, if so.
  std::optional<std::string> obstacle;

  void add(double more, int slots) {
    if (obstacle) *this = {};
    operations += more;
    width = std::max(width, slots - 1);
  }
};

/// Arcs weighed by their probabilities.
struct Probabilities : ConnectionModel {
  using Weight = Real;

  [[nodiscard]] Chance<Real> arc(const Arc& arc) const {
    if (rehearsal == nullptr) return chance_of(arc.probability());
    rehearsal->add(1, 0);
    return arc.probability().is_known() ? chance_of(arc.probability()) : Chance<Real>{0.5, 0.5};
  }

  static void tidy(std::span<Real* const> outcomes) { renormalise(outcomes); }

  void note_pair() const {
    if (rehearsal != nullptr) rehearsal->add(4, 3);
  }

  void describe(Demand& demand, const auto& /*graph*/, const auto& /*nodes*/) const {
    demand.most_operations = most_operations;
    demand.weight_bytes = sizeof(double);
    demand.hint =
        "unreliability_bounds gives a guaranteed interval for wide networks, and "
        "estimate works at any width and under any number of risks";
  }

  [[nodiscard]] std::optional<Plan> plan(const Topology& topology, const Demand& demand,
                                         const Budget& budget) const {
    Prospect prospect = assess(topology, demand, budget);
    if (rehearsal != nullptr) {
      rehearsal->add(prospect.plan ? prospect.plan->operations : INFINITY,
                     prospect.plan ? prospect.plan->slots : max_slots + 1);
      rehearsal->has_tables = true;
      rehearsal->obstacle = prospect.obstacle;
      if (!prospect.obstacle) return std::nullopt;
    }
    return exact_plan(std::move(prospect), demand);
  }

  /// Tries doubles first, as they are faster.
  template <template <class> class Port, class Multi>
  static Outcomes<Real> solve(const Layout<Port<Real>, Multi>& graph,
                              const std::vector<Chance<Real>>& chances, const Plan& plan,
                              auto run) {
    if (!graph.multiports.empty()) return run(graph, chances);
    std::vector<Port<double>> ports(graph.ports.size());
    for (std::size_t i = 0; i < ports.size(); ++i) {
      ports[i] = converted<double>(graph.ports[i], &Real::to_double);
    }
    std::vector<Chance<double>> plain_chances;
    plain_chances.reserve(chances.size());
    for (const auto& [p, q] : chances) plain_chances.push_back({p.to_double(), q.to_double()});
    using Plain =
        std::conditional_t<std::is_empty_v<Multi>, DirectedGraph<double>, Connections<double>>;
    const auto [joined, apart, lost] = run(Plain{graph.topology, ports}, plain_chances);
    const bool can_be_apart = plan.kept.size() > 1;
    return std::min({joined, lost, can_be_apart ? apart : 1}) >= least_trusted_double
               ? Outcomes<Real>{joined, apart, lost}
               : run(graph, chances);
  }

  /// If it is set, plans are made and not run, and their cost is added to it.
  Effort* rehearsal = nullptr;
  /// Whether a planar graph may go to a front of arrays, which serves no other weights.
  bool takes_front = true;
  double most_operations = max_table_operations;
};

}  // namespace weft
