#include "runtime/questions/reliability/rates.hpp"

#include <algorithm>

#include "runtime/network/lifetime.hpp"

namespace weft {

Chance<Rated> Rates::of(const Arc& part) {
  const auto [p, q] = chance_of(part.probability());
  const Lifetime* lifetime = lifetime_of(part);
  if (lifetime == nullptr) {
    are_repaired_ = are_repaired_ && (p.is_zero() || q.is_zero());
    return {{p}, {q}};
  }
  const Real rate = 1 / (lifetime->scale.real() + lifetime->mttr.real());
  return {{p, -rate}, {q, rate}};
}

ChanceNumbers Rates::numbers() {
  return [this](const Arc& part) {
    inputs_.push_back(of(part));
    return static_cast<Circuit::Index>(inputs_.size() - 1);
  };
}

std::vector<Rated> Rates::evaluate(const Circuit& circuit, const Budget& budget) const {
  budget.require_memory(circuit.bytes(sizeof(Rated)), "working out how often this network fails");
  return circuit.evaluate([&](Circuit::Index input) {
    return input % 2 == 0 ? inputs_[input / 2].p : inputs_[input / 2].q;
  });
}

Downtime downtime(const Chance<Rated>& chance, bool is_repaired) {
  const auto& [p, q] = chance;
  // The two slopes are opposite, and that of the smaller cancels less.
  const Real frequency = std::max<Real>(0, q.value <= p.value ? q.slope : -p.slope);
  return {renormalised({p.value, q.value}), is_repaired ? std::optional(frequency) : std::nullopt};
}

std::optional<Real> Downtime::duration() const {
  if (!frequency) return std::nullopt;
  return chance.q.is_zero() ? 0 : frequency->is_zero() ? INFINITY : chance.q / *frequency;
}

Downtime outages(const Question& question) {
  Rates rates;
  Circuit circuit(question.budget);
  const Chance<Wire> result =
      record(question, circuit, CircuitUse::replay, [&, number = rates.numbers()](const Arc& part) {
        const bool has_chance = part.probability().is_known();
        const Circuit::Index index = has_chance ? number(part) : 0;
        if (has_chance && rates.are_repaired()) return index;
        const auto& name = part.traits().name;
        throw Error("outages needs the mttf and the mttr of all that can fail, and " +
                        (name ? '"' + *name + '"' : "a part") +
                        (part.is_timed() ? " has no mttr" : " has neither"),
                    part.is_timed()
                        ? "mttf(g) is the time to the first failure where nothing is repaired"
                        : "write arc(mttf: 10000, mttr: 8), or arc(p: 1) for one that never fails");
      });
  const std::vector<Rated> values = rates.evaluate(circuit, question.budget);
  return downtime({values[result.p.gate], values[result.q.gate]}, true);
}

}  // namespace weft
