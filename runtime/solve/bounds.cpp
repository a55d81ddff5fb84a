#include "runtime/solve/bounds.hpp"

#include <fmt/core.h>

#include <limits>

#include "runtime/number/text.hpp"
#include "runtime/solve/probabilities.hpp"
#include "runtime/solve/table/pruner.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// Its longer mantissa keeps the proven bound on rounding far below any useful error.
using Mass = long double;
using Limits = std::numeric_limits<Mass>;

/// No cutoff is lower, so that no product underflows.
constexpr Mass least_cutoff = Limits::min() * 0x1p200L;
/// How far an arc's p or q may be from its decimal, relatively.
constexpr Mass arc_error = 0x1p-49L;
/// Most networks fit in keys of this many slots, which are faster than the widest.
constexpr int usual_slots = 48;

Mass to_mass(Real value) {
  const auto [fraction, exponent] = value.parts();
  const Mass mass = std::ldexp(static_cast<Mass>(fraction),
                               static_cast<int>(std::max<std::int64_t>(exponent, -100'000)));
  if (!value.is_zero() && mass < least_cutoff) {
    throw OutOfReach(fmt::format("bounds take probabilities down to {:.0e}, but an arc has {}",
                                 least_cutoff, to_string(value)));
  }
  return mass;
}

Real to_real(Mass mass) {
  int exponent = 0;
  const Mass fraction = std::frexp(mass, &exponent);
  return Real::scaled(static_cast<double>(fraction), exponent);
}

/// One network and its plan, to be run at ever lower cutoffs.
class Bounder {
 public:
  Bounder(const Network& network, const Terminals& asked, const Budget& budget) : budget_(budget) {
    const Terminals terminals = simplest(network, asked);
    Opening opening = open_fully(*network, budget);
    for (const Network& port : opening.ports) {
      const auto [p, q] = chance_of(as<Arc>(*port));
      ports_.push_back({to_mass(p), to_mass(q)});
    }
    node_count_ = opening.topology.node_count;
    demand_ = {.terminals = terminals.kind == Terminals::Kind::ends ? end_nodes(opening.topology)
                                                                    : indices(terminals),
               .drops_states = true,
               .weight_cost = 10};
    auto plan = find_plan(opening.topology, demand_, max_slots, budget);
    if (!plan) {
      throw OutOfReach(
          fmt::format("this network is too wide for bounds: its width is over {}", max_slots - 1),
          "estimate works at any width");
    }
    plan_ = std::move(*plan);
  }

  [[nodiscard]] Pruned<Mass> run(Mass cutoff) const {
    return plan_.slots <= usual_slots ? run_with<usual_slots>(cutoff) : run_with<max_slots>(cutoff);
  }

  /// A bound on the relative error of a run's masses. They are sums of products of positive
  /// numbers, so each rounding, and each arc, adds its own relative error at most.
  [[nodiscard]] Mass slack(const Pruned<Mass>& pruned) const {
    constexpr Mass for_the_result = 0x1p-50L;
    return std::expm1(2 * pruned.roundings * Limits::epsilon() +
                      arc_error * static_cast<Mass>(ports_.size()) + for_the_result);
  }

 private:
  template <int N>
  [[nodiscard]] Pruned<Mass> run_with(Mass cutoff) const {
    if (demand_.terminals.empty())
      return Pruner(SpanningRules<Mass, N>(ports_), cutoff, budget_).run(plan_);
    return Pruner(TerminalRules<Mass, N>(ports_, node_count_, demand_.terminals), cutoff, budget_)
        .run(plan_);
  }

  const Budget& budget_;
  std::vector<Outcomes<Mass>> ports_;
  NodeIndex node_count_ = 0;
  Demand demand_;
  Plan plan_;
};

/// Lowers the cutoff until the interval is narrow enough, and keeps `best` up to date.
void tighten(const Bounder& bounder, Mass error, Interval& best) {
  // The dropped mass falls with about this power of the cutoff. Each run corrects the guess.
  Mass power = 0.75;
  Mass cutoff = 1e-7L;
  Pruned<Mass> pruned = bounder.run(cutoff);
  while (true) {
    const Mass slack = bounder.slack(pruned);
    best = {std::max(best.low, to_real(pruned.lost * (1 - slack))),
            std::min(best.high, to_real((pruned.lost + pruned.unknown) * (1 + slack)))};
    if (best.high - best.low <= static_cast<double>(error) * best.high) return;
    if (3 * slack > error || cutoff <= least_cutoff) {
      throw OutOfReach("rounding does not allow so small an error");
    }
    // A step is limited, so that no run costs far more than it had to.
    const Mass wanted = (error - 2 * slack) * pruned.lost / (2 * pruned.unknown);
    const Mass step = std::clamp(std::pow(wanted, 1 / power), 1e-4L, 0.2L);
    const Mass before = pruned.unknown;
    cutoff = std::max(cutoff * step, least_cutoff);
    pruned = bounder.run(cutoff);
    power = std::clamp(std::log(pruned.unknown / before) / std::log(step), 0.4L, 1.0L);
  }
}

}  // namespace

Interval unreliability_bounds(const Network& network, const Terminals& terminals, double error,
                              const Budget& budget) {
  if (!(error > 0 && error < 1)) {
    throw Error(fmt::format("error must be above 0 and below 1, but it is {}", error));
  }
  Interval best{0, 1};
  const auto with_best = [&](const Error& stop) {
    return fmt::format("{}; so far, the unreliability is between {} and {}", stop.what(),
                       to_string(best.low), to_string(best.high));
  };
  try {
    tighten(Bounder(network, terminals, budget), error, best);
  } catch (const Stopped& stop) {
    throw Stopped(with_best(stop), stop.hint());
  } catch (const OutOfReach& stop) {
    throw OutOfReach(with_best(stop), stop.hint().empty()
                                          ? "ask for a larger error, or for an estimate"
                                          : stop.hint());
  }
  return best;
}

}  // namespace weft
