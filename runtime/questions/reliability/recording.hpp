#pragma once

#include <functional>

#include "runtime/engine/weight/circuit.hpp"
#include "runtime/questions/node_failures.hpp"
#include "runtime/questions/reliability/connection.hpp"

namespace weft {

/// Arcs weighed by wires, so that solving records a circuit.
struct Recording : ConnectionModel {
  using Weight = Wire;

  enum class Use : std::uint8_t { replay, backwards };

  [[nodiscard]] Outcomes<Wire> arc(const Arc& arc) const { return wires(arc); }

  /// Divides by the total, which rounding would else take further from 1 at each level of sharing.
  /// A circuit to run backwards has no sharing, and must not divide.
  void tidy(Outcomes<Wire>& port) const {
    if (use == Use::backwards) return;
    const Wire total = sum(port.joined, port.apart, port.lost);
    port = {port.joined / total, port.apart / total, port.lost / total};
  }

  /// A circuit is run many times, so a better plan is worth a longer search.
  void describe(Demand& demand, std::span<const Outcomes<Wire>> /*ports*/) const {
    demand.weight_cost = use == Use::replay ? 4 : 1;
  }

  template <class Run>
  static Outcomes<Wire> solve(std::span<const Outcomes<Wire>> ports, const Plan& plan, Run run) {
    constexpr double gates_for_an_operation = 3;
    if (Circuit* circuit = ports.empty() ? nullptr : ports.front().joined.circuit) {
      circuit->expect(gates_for_an_operation * plan.operations);
    }
    return run(ports);
  }

  /// Gives an arc's p and q. It is called once for each place of the arc that the fold comes to.
  std::function<Outcomes<Wire>(const Arc&)> wires;
  Use use = Use::replay;
};

/// Gives chances their wires: inputs 2i and 2i + 1 are the p and q of the i-th that is added.
class ChanceInputs {
 public:
  explicit ChanceInputs(Circuit& circuit) : circuit_(circuit) {}

  Outcomes<Wire> add(const Probability& probability);
  std::vector<Outcomes<Wire>> add(const NodeFailures& nodes);

  [[nodiscard]] const std::vector<Chance<Real>>& chances() const { return chances_; }
  [[nodiscard]] Real value(Circuit::Index input) const {
    return input % 2 == 0 ? chances_[input / 2].p : chances_[input / 2].q;
  }

 private:
  Circuit& circuit_;
  std::vector<Chance<Real>> chances_;
};

/// Records a question about connection: the wires of its reliability and unreliability.
/// There are wires for no node, for all at once, or for each, as in NodeFailures.
Chance<Wire> record(const Network& network, const Terminals& terminals,
                    const std::vector<Outcomes<Wire>>& nodes, const Recording& recording,
                    const Budget& budget);

}  // namespace weft
