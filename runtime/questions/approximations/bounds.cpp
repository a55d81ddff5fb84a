#include "runtime/questions/approximations/bounds.hpp"

#include <fmt/core.h>

#include <limits>

#include "runtime/engine/table/node_pruner.hpp"
#include "runtime/number/text.hpp"
#include "runtime/questions/reliability/probabilities.hpp"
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
/// The widest keys that have room for the states of nodes.
constexpr int node_slots = 64;
/// With failing nodes, a state may start as a product of three probabilities.
constexpr Mass least_with_nodes = 0x1p-5000L;

Mass to_mass(Real value, Mass least) {
  const auto [fraction, exponent] = value.parts();
  const Mass mass = std::ldexp(static_cast<Mass>(fraction),
                               static_cast<int>(std::max<std::int64_t>(exponent, -100'000)));
  if (!value.is_zero() && mass < least) {
    throw OutOfReach(fmt::format("bounds take probabilities down to {:.0e}, but one is {}", least,
                                 to_string(value)));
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
  Bounder(const Network& network, const Terminals& asked, const NodeFailures& nodes,
          double most_work, const Budget& budget)
      : least_(nodes.any() ? least_with_nodes : least_cutoff),
        most_work_(most_work),
        budget_(budget) {
    const Terminals terminals = simplest(network, asked);
    Opening opening = open_fully(*network, budget);
    for (const Network& port : opening.ports) {
      ports_.push_back(weigh(as<Arc>(*port).probability()));
    }
    node_count_ = opening.topology.node_count;
    demand_ = {.terminals = terminal_nodes(terminals, opening.topology),
               .drops_states = true,
               .weight_cost = 10};
    if (nodes.any()) weigh_nodes(nodes);
    const int slots = has_inner_nodes() ? node_slots - 1 : max_slots;
    auto plan = find_plan(opening.topology, demand_, slots, budget);
    if (!plan) {
      throw OutOfReach(
          fmt::format("this network is too wide for bounds: its width is over {}", slots - 1),
          "estimate works at any width");
    }
    plan_ = std::move(*plan);
  }

  [[nodiscard]] Pruned<Mass> run(Mass cutoff) const {
    const auto [lost, unknown, roundings] = has_inner_nodes() ? run_with_nodes(cutoff)
                                            : plan_.slots <= usual_slots
                                                ? run_with<usual_slots>(cutoff)
                                                : run_with<max_slots>(cutoff);
    return {terminals_work_.q + terminals_work_.p * lost, terminals_work_.p * unknown,
            roundings + 3 * static_cast<double>(nodes_.size())};
  }

  /// A bound on the relative error of a run's masses. They are sums of products of positive
  /// numbers, so each rounding, and each arc, adds its own relative error at most.
  [[nodiscard]] Mass slack(const Pruned<Mass>& pruned) const {
    constexpr Mass for_the_result = 0x1p-50L;
    return std::expm1(2 * pruned.roundings * Limits::epsilon() +
                      arc_error * static_cast<Mass>(ports_.size() + nodes_.size()) +
                      for_the_result);
  }

 private:
  [[nodiscard]] Outcomes<Mass> weigh(const Probability& probability) const {
    return {to_mass(probability.p().real(), least_), to_mass(probability.q().real(), least_)};
  }

  /// The terminals must work, which is a factor outside the tables.
  void weigh_nodes(const NodeFailures& nodes) {
    for (NodeIndex node = 0; node < node_count_; ++node) nodes_.push_back(weigh(nodes.of(node)));
    const auto must_work = [&](Outcomes<Mass>& node) {
      terminals_work_ = {terminals_work_.p * node.joined,
                         terminals_work_.q + terminals_work_.p * node.apart};
      node = {1, 0};
    };
    if (demand_.terminals.empty()) std::for_each(nodes_.begin(), nodes_.end(), must_work);
    for (const NodeIndex terminal : demand_.terminals) must_work(nodes_[terminal]);
  }

  /// Whether any node but a terminal can fail.
  [[nodiscard]] bool has_inner_nodes() const {
    return std::ranges::any_of(nodes_, [](const Outcomes<Mass>& node) { return node.apart > 0; });
  }

  [[nodiscard]] Pruned<Mass> run_with_nodes(Mass cutoff) const {
    const NodeRules<Mass, node_slots> rules(plan_, ports_, nodes_, demand_.terminals);
    return NodePruner(rules, cutoff, budget_).run(plan_);
  }

  template <int N>
  [[nodiscard]] Pruned<Mass> run_with(Mass cutoff) const {
    if (demand_.terminals.empty()) {
      return Pruner(SpanningRules<Mass, N>(ports_), cutoff, most_work_, budget_).run(plan_);
    }
    return Pruner(TerminalRules<Mass, N>(ports_, node_count_, demand_.terminals), cutoff,
                  most_work_, budget_)
        .run(plan_);
  }

  Mass least_;
  double most_work_;
  const Budget& budget_;
  std::vector<Outcomes<Mass>> ports_;
  /// Empty if nodes never fail.
  std::vector<Outcomes<Mass>> nodes_;
  Chance<Mass> terminals_work_{1, 0};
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
                              const Budget& budget, const NodeFailures& nodes) {
  if (!(error > 0 && error < 1)) {
    throw Error(fmt::format("error must be above 0 and below 1, but it is {}", error));
  }
  const Activity activity(budget, "tightening the bounds");
  Interval best{0, 1};
  const auto with_best = [&](const Error& stop) {
    return fmt::format("{}; so far, the unreliability is between {} and {}", stop.what(),
                       to_string(best.low), to_string(best.high));
  };
  try {
    tighten(Bounder(network, terminals, nodes, HUGE_VAL, budget), error, best);
  } catch (const Stopped& stop) {
    throw Stopped(with_best(stop), stop.hint());
  } catch (const OutOfReach& stop) {
    throw OutOfReach(with_best(stop), stop.hint().empty()
                                          ? "ask for a larger error, or for an estimate"
                                          : stop.hint());
  }
  return best;
}

Interval quick_bounds(const Network& network, const Terminals& terminals, double error,
                      double most_work, const Budget& budget) {
  Interval best{0, 1};
  try {
    tighten(Bounder(network, terminals, {}, most_work, budget), error, best);
  } catch (const OutOfReach&) {
    // What was reached still holds.
  }
  return best;
}

}  // namespace weft
