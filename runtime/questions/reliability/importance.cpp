#include "runtime/questions/reliability/importance.hpp"

#include <algorithm>

#include "runtime/questions/reliability/derivatives.hpp"
#include "runtime/questions/reliability/recording.hpp"

namespace weft {

std::vector<Importance> importance(const Network& network, const Terminals& terminals,
                                   const NodeFailures& nodes, const Budget& budget) {
  const Ref<const Graph> graph = expand(network, budget);
  Circuit circuit(budget);
  ChanceInputs inputs(circuit);
  std::vector<Importance> rows;
  const auto add = [&](Importance::Kind kind, std::size_t index, const Probability& probability) {
    rows.push_back({kind, static_cast<std::uint32_t>(index), 0, 0});
    return inputs.add(probability);
  };
  std::vector<Outcomes<Wire>> arc_wires;
  for (const Network& arc : graph->ports) {
    arc_wires.push_back(add(Importance::Kind::arc, arc_wires.size(), as<Arc>(*arc).probability()));
  }
  std::vector<Outcomes<Wire>> node_wires;
  for (NodeIndex node = 0; nodes.any() && node < graph->shape->nodes.size(); ++node) {
    node_wires.push_back(add(Importance::Kind::node, node, nodes.of(node)));
  }
  // The fold comes to each arc of a graph once, in order.
  auto next = arc_wires.begin();
  const Recording recording{{}, [&](const Arc&) { return *next++; }, Recording::Use::backwards};
  const Chance<Wire> result = record(graph, terminals, node_wires, recording, budget);

  const auto [unreliability, slopes] = differentiate(circuit, result, inputs.chances(), budget);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].birnbaum = std::min<Real>(slopes[i], 1);
    rows[i].share = unreliability.is_zero()
                        ? 0
                        : std::min<Real>(inputs.chances()[i].q * slopes[i] / unreliability, 1);
  }
  std::stable_sort(rows.begin(), rows.end(), [](const Importance& a, const Importance& b) {
    return a.share != b.share ? a.share > b.share : a.birnbaum > b.birnbaum;
  });
  return rows;
}

}  // namespace weft
