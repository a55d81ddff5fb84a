#include "runtime/questions/reliability/over_time.hpp"

#include <algorithm>
#include <unordered_map>

#include "runtime/engine/quadrature.hpp"
#include "runtime/network/lifetime.hpp"
#include "runtime/questions/reliability/recording.hpp"
#include "runtime/questions/reliability/replay.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// The reliability over time, as a recorded circuit.
class Curve {
 public:
  /// `check` sees each arc that counts, before the work starts.
  Curve(const Network& network, const Terminals& terminals, const NodeFailures& nodes,
        void (*check)(const Arc&), const Budget& budget)
      : budget_(budget) {
    Circuit circuit(budget);
    ChanceInputs inputs(circuit);
    const auto node_wires = inputs.add(nodes);
    lifetimes_.resize(node_wires.size());
    std::unordered_map<const Arc*, Outcomes<Wire>> arc_wires;
    const auto wires = [&](const Arc& arc) {
      const auto [entry, is_new] = arc_wires.try_emplace(&arc);
      if (is_new) {
        check(arc);
        lifetimes_.push_back(lifetime_of(arc));
        entry->second = inputs.add(arc.is_timed() ? Probability::of_working(1) : arc.probability());
      }
      return entry->second;
    };
    const Chance<Wire> result = record(network, terminals, node_wires, {{}, wires}, budget);
    replay_.emplace(circuit, result, size_of(*network).arcs);
    at_first_ = inputs.chances();
  }

  [[nodiscard]] std::vector<Chance<Real>> at(std::span<const Real> times) const {
    return replay_->run(
        times.size(),
        [&](std::size_t i, Circuit::Index input) {
          const Lifetime* lifetime = lifetimes_[input / 2];
          if (lifetime == nullptr) {
            return input % 2 == 0 ? at_first_[input / 2].p : at_first_[input / 2].q;
          }
          const Probability probability = lifetime->at(times[i]);
          return (input % 2 == 0 ? probability.p() : probability.q()).real();
        },
        budget_);
  }

  /// Null for an input that does not change.
  [[nodiscard]] const std::vector<const Lifetime*>& lifetimes() const { return lifetimes_; }

 private:
  const Budget& budget_;
  std::vector<const Lifetime*> lifetimes_;
  std::vector<Chance<Real>> at_first_;
  std::optional<Replay> replay_;
};

void require_no_repair(const Arc& arc) {
  if (const Lifetime* lifetime = lifetime_of(arc)) {
    if (lifetime->law != Lifetime::Law::repairable) return;
    throw Error("mttf is for arcs without repair, and an arc has an mttr",
                "unreliability(g) is the share of time that it is down; or leave out mttr");
  }
  if (const Probability fixed = arc.probability();
      !fixed.is_known() || (fixed.value != 0 && fixed.value != 1)) {
    throw Error("mttf needs the lifetime of every arc, and an arc has none",
                "write arc(mttf: 1000) or arc(scale: 1000, shape: 2), or arc(p: 1) for one that "
                "never fails");
  }
}

/// The logarithms of two times, outside which the reliability's integral is negligible.
std::pair<double, double> times_that_matter(std::vector<const Lifetime*> lifetimes,
                                            double log_arcs) {
  constexpr double log_negligible = -28;
  std::erase(lifetimes, nullptr);
  // Until this time no arc has failed with probability 1/e or more, which bounds the integral
  // below.
  double first = INFINITY;
  for (const Lifetime* lifetime : lifetimes) {
    first = std::min(first, log(lifetime->scale.real()) - log_arcs / lifetime->shape.to_double());
  }
  first += log_negligible;
  // The network is dead when all its arcs are. Past a hazard of 2 / shape, that bound falls fast.
  double last = first;
  for (const Lifetime* lifetime : lifetimes) {
    const double shape = lifetime->shape.to_double();
    double hazard = 2 / shape;
    const auto log_time = [&] { return log(lifetime->scale.real()) + std::log(hazard) / shape; };
    while (hazard < log_arcs + log_time() - first) hazard *= 1.25;
    last = std::max(last, log_time());
  }
  return {first, last};
}

}  // namespace

std::vector<Chance<Real>> sweep_times(const Network& network, std::span<const Number> times,
                                      const Terminals& terminals, const NodeFailures& nodes,
                                      const Budget& budget) {
  std::vector<Real> reals;
  for (const Number& time : times) {
    require_time(time);
    reals.push_back(time.real());
  }
  try {
    return Curve(
               network, terminals, nodes, [](const Arc&) {}, budget)
        .at(reals);
  } catch (const OutOfReach&) {
    // Plain solves need far less memory than a circuit.
    std::vector<Chance<Real>> chances;
    chances.reserve(times.size());
    for (const Number& time : times) {
      chances.push_back(reliability(at_time(network, time, budget), terminals, nodes, budget));
    }
    return chances;
  }
}

Real mttf(const Network& network, const Terminals& terminals, const Budget& budget) {
  const Curve curve(network, terminals, {}, require_no_repair, budget);
  const auto extremes = curve.at(std::vector<Real>{0, INFINITY});
  if (extremes.front().p.is_zero()) return 0;
  if (!extremes.back().p.is_zero()) return INFINITY;
  const auto [first, last] =
      times_that_matter(curve.lifetimes(), log(arc_count(network, budget).real()));
  return integrate_falling(
      [&](std::span<const Real> times) {
        std::vector<Real> values;
        for (const Chance<Real>& chance : curve.at(times)) values.push_back(chance.p);
        return values;
      },
      first, last, budget);
}

}  // namespace weft
