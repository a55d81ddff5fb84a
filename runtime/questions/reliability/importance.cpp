#include <algorithm>

#include "runtime/questions/reliability.hpp"
#include "runtime/questions/reliability/derivatives.hpp"
#include "runtime/questions/reliability/recording.hpp"
#include "runtime/support/sort.hpp"

namespace weft {

std::vector<Importance> importance(const Question& question) {
  const FailingParts parts(question);
  Circuit circuit(question.budget);
  std::vector<Chance<Real>> chances;
  // A part that has no say gets no input.
  std::vector<std::optional<Circuit::Index>> inputs(parts.all().size());
  const Chance<Wire> result =
      record(parts.question(), circuit, CircuitUse::backwards, [&](const Arc& arc) {
        std::optional<Circuit::Index>& input = inputs[parts.place_of(arc)];
        if (!input) {
          input = chances.size();
          chances.push_back(chance_of(arc.probability()));
        }
        return *input;
      });
  const auto [unreliability, slopes] = differentiate(circuit, result, chances, question.budget);

  std::vector<Importance> rows;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const FailingPart& part = parts.all()[i];
    const Real slope = inputs[i] ? slopes[*inputs[i]] : 0;
    const Real q = chance_of(part.chance->probability()).q;
    const Real share = unreliability.is_zero() ? 0 : q * slope / unreliability;
    rows.push_back({part, std::min<Real>(slope, 1), std::min<Real>(share, 1)});
  }
  sort_stably(rows, [](const Importance& a, const Importance& b) {
    return a.share != b.share ? a.share > b.share : a.birnbaum > b.birnbaum;
  });
  return rows;
}

}  // namespace weft
