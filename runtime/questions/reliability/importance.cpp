#include <algorithm>

#include "runtime/network/graph.hpp"
#include "runtime/questions/reliability.hpp"
#include "runtime/questions/reliability/derivatives.hpp"
#include "runtime/questions/reliability/recording.hpp"

namespace weft {

std::vector<Importance> importance(const Question& question) {
  // The fold comes to each node and each arc of a graph once, in order.
  Question spelled = question.about(expand(question.network, question.budget));
  if (spelled.nodes.size() == 1)
    spelled.nodes.resize(size_of(*spelled.network).nodes, question.nodes[0]);
  Circuit circuit(question.budget);
  std::vector<Chance<Real>> chances;
  const Chance<Wire> result = record(spelled, circuit, CircuitUse::backwards, [&](const Arc& arc) {
    chances.push_back(chance_of(arc.probability()));
    return static_cast<Circuit::Index>(chances.size() - 1);
  });
  const auto [unreliability, slopes] = differentiate(circuit, result, chances, question.budget);

  std::vector<Importance> rows;
  const auto add_rows = [&](Importance::Kind kind, std::size_t first, std::size_t end) {
    for (std::size_t i = first; i < end; ++i) {
      const Real share = unreliability.is_zero() ? 0 : chances[i].q * slopes[i] / unreliability;
      rows.push_back({kind, static_cast<std::uint32_t>(i - first), std::min<Real>(slopes[i], 1),
                      std::min<Real>(share, 1)});
    }
  };
  add_rows(Importance::Kind::arc, spelled.nodes.size(), chances.size());
  add_rows(Importance::Kind::node, 0, spelled.nodes.size());
  std::stable_sort(rows.begin(), rows.end(), [](const Importance& a, const Importance& b) {
    return a.share != b.share ? a.share > b.share : a.birnbaum > b.birnbaum;
  });
  return rows;
}

}  // namespace weft
