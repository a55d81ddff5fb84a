#pragma once

#include <functional>

#include "runtime/solve/connection.hpp"
#include "runtime/solve/weight/circuit.hpp"

namespace weft {

/// Arcs weighed by wires, so that solving records a circuit.
struct Recording : ConnectionModel {
  using Weight = Wire;

  [[nodiscard]] Outcomes<Wire> arc(const Arc& arc) const { return wires(arc); }

  /// Divides by the total, which rounding would else take further from 1 at each level of sharing.
  static void tidy(Outcomes<Wire>& port) {
    const Wire total = sum(port.joined, port.apart, port.lost);
    port = {port.joined / total, port.apart / total, port.lost / total};
  }

  /// A circuit is run many times, so a better plan is worth a longer search.
  static void describe(Demand& demand, std::span<const Outcomes<Wire>> /*ports*/) { demand.weight_cost = 4; }

  /// Gives an arc's p and q. It is called once for each place of the arc that the fold comes to.
  std::function<Outcomes<Wire>(const Arc&)> wires;
};

/// Records a question about connection: the wires of its reliability and unreliability.
Chance<Wire> record(const Network& network, const Terminals& terminals, const Recording& recording, const Budget& budget);

}  // namespace weft
