#include "runtime/questions/reliability/curve.hpp"

#include <unordered_map>

#include "runtime/network/lifetime.hpp"
#include "runtime/questions/reliability/recording.hpp"

namespace weft {

Curve::Curve(const Question& question, const std::function<bool(const Arc&)>& varies)
    : budget_(question.budget) {
  Circuit circuit(budget_);
  std::unordered_map<const Arc*, Circuit::Index> numbers;
  const Chance<Wire> result = record(question, circuit, CircuitUse::replay, [&](const Arc& arc) {
    const bool is_varied = varies(arc);
    const Arc* key = is_varied && !arc.is_timed() ? nullptr : &arc;
    const auto [entry, is_new] = numbers.try_emplace(key, numbers.size());
    if (is_new) {
      inputs_.push_back(
          {&arc, is_varied ? std::nullopt : std::optional(chance_of(arc.probability()))});
    }
    return entry->second;
  });
  replay_.emplace(
      circuit, result,
      question.network->has(Feature::votes) ? Size::countless : size_of(*question.network).arcs,
      budget_);
}

std::vector<const Arc*> Curve::varying() const {
  std::vector<const Arc*> arcs;
  for (const Input& input : inputs_) {
    if (!input.fixed) arcs.push_back(input.arc.get());
  }
  return arcs;
}

std::vector<Chance<Real>> Curve::at(
    std::size_t count, const std::function<Chance<Real>(std::size_t, const Arc&)>& chance) const {
  const auto value = [&](std::size_t point, Circuit::Index input) {
    const auto& [arc, fixed] = inputs_[input / 2];
    const auto [p, q] = fixed ? *fixed : chance(point, *arc);
    return input % 2 == 0 ? p : q;
  };
  return replay_->run(count, value, budget_);
}

std::vector<Chance<Real>> Curve::at_times(std::span<const Real> times) const {
  return at(times.size(), [&](std::size_t point, const Arc& arc) {
    return chance_of(lifetime_of(arc)->at(times[point]));
  });
}

}  // namespace weft
