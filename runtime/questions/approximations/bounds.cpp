#include <fmt/core.h>

#include <cfenv>
#include <limits>

#include "runtime/engine/one_way.hpp"
#include "runtime/engine/table/pruner.hpp"
#include "runtime/number/text.hpp"
#include "runtime/questions/approximations.hpp"
#include "runtime/questions/approximations/corridor.hpp"
#include "runtime/questions/approximations/pruning.hpp"
#include "runtime/questions/service.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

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

/// What one run has found.
struct Finding : Pruned<Mass> {
  /// A bound on the relative error of its masses.
  Mass slack;

  [[nodiscard]] Real low() const { return to_real(lost * (1 - slack)); }
  [[nodiscard]] Real high() const { return to_real((lost + unknown) * (1 + slack)); }
};

/// One graph and its plan, to be run at ever lower cutoffs.
class Bounder {
 public:
  /// The graph is that of the question, or a part of that.
  Bounder(const SpelledOut& question, Flat<Mass> graph, const Budget& budget)
      : question_(question),
        graph_(std::move(graph)),
        ports_(graph_.two_way_ports()),
        budget_(budget) {
    Demand demand = graph_.demand();
    demand.terminals =
        graph_.duties && graph_.terminals.empty() ? std::vector{graph_.root()} : graph_.terminals;
    plan_ = plan_for_bounds(graph_.topology, std::move(demand), budget_);
  }

  [[nodiscard]] const Flat<Mass>& graph() const { return graph_; }

  /// Throws OutOfReach past `most_work` multiply-adds.
  [[nodiscard]] Finding run(Mass cutoff, double most_work) const {
    const auto [lost, unknown, roundings] =
        graph_.duties                ? prune(ReachRules<Mass, directed_slots>(
                                  plan_, {graph_.topology, graph_.ports}, *graph_.duties),
                                             cutoff, most_work)
        : plan_.slots <= usual_slots ? run_with<usual_slots>(cutoff, most_work)
                                     : run_with<max_slots>(cutoff, most_work);
    const Mass p = to_mass(question_.terminals_work.p);
    const Mass underflow = std::fetestexcept(FE_UNDERFLOW) == 0 ? 0 : least_cutoff;
    // The masses are sums of products of positive numbers, so each rounding, and each arc or node,
    // adds its own relative error at most.
    constexpr Mass for_the_result = 0x1p-50L;
    return {{std::max<Mass>(to_mass(question_.terminals_work.q) + p * lost - underflow, 0),
             p * unknown + 2 * underflow, roundings},
            std::expm1(2 * roundings * Limits::epsilon() + question_.rounding + for_the_result)};
  }

 private:
  template <int N>
  [[nodiscard]] Pruned<Mass> run_with(Mass cutoff, double most_work) const {
    return prune(ConnectionRules<Mass, N>({graph_.topology, ports_}, graph_.terminals,
                                          graph_.terminals.empty()),
                 cutoff, most_work);
  }

  template <class R>
  [[nodiscard]] Pruned<Mass> prune(const R& rules, Mass cutoff, double most_work) const {
    return Pruner<R>(rules, graph_.chances, cutoff, most_work, budget_).run(plan_);
  }

  const SpelledOut& question_;
  Flat<Mass> graph_;
  std::vector<Outcomes<Mass>> ports_;
  const Budget& budget_;
  Plan plan_;
};

/// The cutoffs of one run after another.
class Cutoffs {
 public:
  explicit Cutoffs(Mass first) : cutoff_(first) {}

  [[nodiscard]] Mass current() const { return cutoff_; }

  /// After a run that has `dropped` some mass, aims at the `wanted` one.
  void lower(Mass dropped, Mass wanted) {
    if (cutoff_ <= least_cutoff) {
      throw OutOfReach(fmt::format("bounds reach down to about {:.0e}", least_cutoff),
                       "unreliability and estimate go far lower");
    }
    if (dropped > 0 && dropped_before_ > 0) {
      power_ = std::clamp(std::log(dropped / dropped_before_) / std::log(step_), 0.4L, 1.0L);
    }
    // A step is limited, so that no run costs far more than it had to.
    step_ = std::clamp(dropped > 0 ? std::pow(wanted / dropped, 1 / power_) : 0, 1e-4L, 0.2L);
    cutoff_ = std::max(cutoff_ * step_, least_cutoff);
    dropped_before_ = dropped;
  }

 private:
  Mass cutoff_;
  Mass step_ = 1;
  Mass dropped_before_ = 0;
  /// The dropped mass falls with about this power of the cutoff. Each run corrects the guess.
  Mass power_ = 0.75;
};

/// Lowers the cutoff until `best` is narrow enough, and keeps that up to date. Its two ends come
/// from a `worse` graph and a `better` one, which may be the same. False if those differ too much.
bool descend(const Bounder& worse, const Bounder& better, Mass error, double most_work,
             Interval& best) {
  constexpr Mass first_cutoff = 1e-7L;
  // The share of the error that may go to the difference of the graphs.
  constexpr Mass for_the_gap = 0.7L;
  // A gap of fewer cutoffs than this may be due to what was dropped.
  constexpr Mass cutoffs_in_a_true_gap = 50;
  const Mass telling_cutoff = error * to_mass(best.low) / (2 * cutoffs_in_a_true_gap);
  Cutoffs cutoffs(telling_cutoff > 0 ? std::clamp(telling_cutoff, least_cutoff, first_cutoff)
                                     : first_cutoff);
  while (true) {
    const Mass cutoff = cutoffs.current();
    const Finding found = worse.run(cutoff, most_work);
    const auto gap = [&] { return std::max<Mass>(to_mass(found.low() - best.low), 0); };
    const auto is_far = [&] { return gap() > for_the_gap * error * found.lost; };
    best.high = std::min(best.high, found.high());
    if (&better == &worse) best.low = std::max(best.low, found.low());
    if (is_far()) best.low = std::max(best.low, better.run(cutoff, most_work).low());
    if (best.high - best.low <= static_cast<double>(error) * best.high) return true;
    if (is_far() && gap() > cutoffs_in_a_true_gap * cutoff) return false;
    if (3 * found.slack > error) throw OutOfReach("rounding does not allow so small an error");
    const Mass room = (error - 2 * found.slack) * found.lost;
    cutoffs.lower(found.unknown, std::max(room - gap(), (1 - for_the_gap) * room) / 2);
  }
}

/// Between some terminals, most likely failures may be of no matter. So unless the whole graph is
/// soon done, this tries ever wider corridors. False if none of that was enough.
bool try_corridors(const SpelledOut& question, const Bounder& whole, Mass error, double most_work,
                   Interval& best, const Budget& budget) {
  constexpr double little_work_for_an_edge = 1000;
  const Flat<Mass>& graph = whole.graph();
  if (graph.terminals.empty() || graph.duties || graph.topology.risk_count > 0) return false;
  const double little_work = little_work_for_an_edge * static_cast<double>(graph.ports.size());
  try {
    return descend(whole, whole, error, std::min(little_work, most_work), best);
  } catch (const OutOfReach&) {
    // What was reached still holds.
  }
  try {
    for (Corridor corridor(graph, most_work, budget); corridor.widen();) {
      const Bounder worse(question, corridor.alone(), budget);
      const Bounder better(question, corridor.with_perfect_rest(), budget);
      if (descend(worse, better, error, most_work, best)) return true;
    }
  } catch (const OutOfReach&) {
    // The whole graph has a plan of its own, which may do better.
  }
  return false;
}

void tighten(const Question& question, Mass error, double most_work, Interval& best) {
  if (question.service) return bound_service(question, static_cast<double>(error), most_work, best);
  const SpelledOut spelled(question.on_arcs(), true);
  std::feclearexcept(FE_UNDERFLOW);
  const Bounder whole(spelled,
                      spelled.map([](const Rated& weight) { return to_mass(weight.value); }),
                      question.budget);
  if (!try_corridors(spelled, whole, error, most_work, best, question.budget)) {
    descend(whole, whole, error, most_work, best);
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
