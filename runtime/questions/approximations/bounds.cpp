#include <fmt/core.h>

#include <cfenv>
#include <limits>

#include "runtime/engine/one_way.hpp"
#include "runtime/engine/table/pruner.hpp"
#include "runtime/number/text.hpp"
#include "runtime/questions/approximations.hpp"
#include "runtime/questions/approximations/pruning.hpp"
#include "runtime/questions/service.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// Its longer mantissa keeps the proven bound on rounding far below any useful error.
using Mass = long double;
using Limits = std::numeric_limits<Mass>;

/// No cutoff is lower. All that underflow can lose is far below it.
constexpr Mass least_cutoff = Limits::min() * 0x1p200L;

Mass to_mass(Real value) {
  const auto [fraction, exponent] = value.parts();
  return std::ldexp(static_cast<Mass>(fraction),
                    static_cast<int>(std::max<std::int64_t>(exponent, -100'000)));
}

Real to_real(Mass mass) {
  int exponent = 0;
  const Mass fraction = std::frexp(mass, &exponent);
  return Real::scaled(static_cast<double>(fraction), exponent);
}

/// One network and its plan, to be run at ever lower cutoffs.
class Bounder {
 public:
  Bounder(const Question& question, double most_work)
      : spelled_(question.on_arcs(), true), most_work_(most_work), budget_(question.budget) {
    std::feclearexcept(FE_UNDERFLOW);
    flat_ = spelled_.map([](const Rated& weight) { return to_mass(weight.value); });
    ports_ = flat_.two_way_ports();
    Demand demand = flat_.demand();
    demand.terminals =
        flat_.duties && flat_.terminals.empty() ? std::vector{flat_.root()} : flat_.terminals;
    plan_ = plan_for_bounds(flat_.topology, std::move(demand), budget_);
  }

  [[nodiscard]] Pruned<Mass> run(Mass cutoff) const {
    const auto [lost, unknown, roundings] =
        spelled_.duties              ? prune(ReachRules<Mass, directed_slots>(
                                    plan_, {flat_.topology, flat_.ports}, *spelled_.duties),
                                             cutoff)
        : plan_.slots <= usual_slots ? run_with<usual_slots>(cutoff)
                                     : run_with<max_slots>(cutoff);
    const Mass p = to_mass(spelled_.terminals_work.p);
    const Pruned<Mass> whole{to_mass(spelled_.terminals_work.q) + p * lost, p * unknown, roundings};
    if (std::fetestexcept(FE_UNDERFLOW) == 0) return whole;
    return {std::max<Mass>(whole.lost - least_cutoff, 0), whole.unknown + 2 * least_cutoff,
            roundings};
  }

  /// A bound on the relative error of a run's masses. They are sums of products of positive
  /// numbers, so each rounding, and each arc or node, adds its own relative error at most.
  [[nodiscard]] Mass slack(const Pruned<Mass>& pruned) const {
    constexpr Mass for_the_result = 0x1p-50L;
    return std::expm1(2 * pruned.roundings * Limits::epsilon() + spelled_.rounding +
                      for_the_result);
  }

 private:
  template <int N>
  [[nodiscard]] Pruned<Mass> run_with(Mass cutoff) const {
    const Connections<Mass> graph{spelled_.topology, ports_};
    return prune(ConnectionRules<Mass, N>(graph, spelled_.terminals, spelled_.terminals.empty()),
                 cutoff);
  }

  template <class R>
  [[nodiscard]] Pruned<Mass> prune(const R& rules, Mass cutoff) const {
    return Pruner<R>(rules, flat_.chances, cutoff, most_work_, budget_).run(plan_);
  }

  SpelledOut spelled_;
  double most_work_;
  const Budget& budget_;
  Flat<Mass> flat_;
  std::vector<Outcomes<Mass>> ports_;
  Plan plan_;
};

/// Lowers the cutoff until the interval is narrow enough, and keeps `best` up to date.
void tighten(const Question& question, Mass error, double most_work, Interval& best) {
  if (question.service) return bound_service(question, static_cast<double>(error), most_work, best);
  const Bounder bounder(question, most_work);
  // The dropped mass falls with about this power of the cutoff. Each run corrects the guess.
  Mass power = 0.75;
  Mass cutoff = 1e-7L;
  Pruned<Mass> pruned = bounder.run(cutoff);
  while (true) {
    const Mass slack = bounder.slack(pruned);
    best = {std::max(best.low, to_real(pruned.lost * (1 - slack))),
            std::min(best.high, to_real((pruned.lost + pruned.unknown) * (1 + slack)))};
    if (best.high - best.low <= static_cast<double>(error) * best.high) return;
    if (3 * slack > error) throw OutOfReach("rounding does not allow so small an error");
    if (cutoff <= least_cutoff) {
      throw OutOfReach(fmt::format("bounds reach down to about {:.0e}", least_cutoff),
                       "unreliability and estimate go far lower");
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

Interval unreliability_bounds(const Question& question, double error) {
  require_relative_error(error);
  const Activity activity(question.budget, "tightening the bounds");
  Interval best{0, 1};
  const auto with_best = [&](const Error& stop) {
    return fmt::format("{}; so far, the unreliability is between {} and {}", stop.what(),
                       to_string(best.low), to_string(best.high));
  };
  try {
    tighten(question, error, HUGE_VAL, best);
  } catch (const Stopped& stop) {
    throw Stopped(with_best(stop), stop.hint());
  } catch (const OutOfReach& stop) {
    throw OutOfReach(with_best(stop), stop.hint().empty()
                                          ? "ask for a larger error, or for an estimate"
                                          : stop.hint());
  }
  return best;
}

Interval quick_bounds(const Question& question, double error, double most_work) {
  Interval best{0, 1};
  try {
    tighten(question, error, most_work, best);
  } catch (const OutOfReach&) {
    // What was reached still holds.
  }
  return best;
}

}  // namespace weft
