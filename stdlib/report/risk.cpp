#include "stdlib/report/risk.hpp"

#include <algorithm>

#include "runtime/solve/bounds.hpp"
#include "runtime/solve/estimate.hpp"
#include "runtime/solve/plan/plan.hpp"
#include "runtime/solve/sweep.hpp"

namespace weft::report {
namespace {

constexpr double operations_for_an_arc = 200;
constexpr double work_for_bounds = 1e7;
constexpr double error_of_bounds = 1e-5;
constexpr double fine_error = 0.01;
/// On a log axis, this is within the width of a line.
constexpr double rough_error = 0.05;
/// The most samples times arcs times decades in a rough estimate that is worth refining.
constexpr double work_for_refining = 3e8;
/// An estimated curve ends below this, as each decade costs more than the last.
constexpr double negligible = 1e-15;

double predicted_operations(const Topology& topology, const Terminals& terminals,
                            const Budget& budget) {
  const Demand demand{.terminals = {terminals.nodes.begin(), terminals.nodes.end()},
                      .search_limit = Question::quick_solve};
  const Prospect prospect = assess(topology, demand, budget);
  return prospect.obstacle ? HUGE_VAL : prospect.plan.value().operations;
}

/// Up to 1/2, from a power of ten on, with `density` of them in each decade that matters.
std::vector<Probability> failure_chances(Real own_q, double density) {
  const double lowest =
      own_q.is_zero() ? -5 : std::clamp(std::floor(log10(own_q)) - 1, -20.0, -5.0);
  std::vector<Probability> chances;
  for (double power = lowest; power < -0.4; power += power < -4 ? 1 : 1 / density) {
    chances.push_back(Probability::of_failing(std::pow(10, power)));
  }
  chances.push_back(Probability::of_failing(0.5));
  return chances;
}

}  // namespace

Question::Question(Ref<const Graph> graph, std::optional<Edge> between, const Budget& budget)
    : graph_(std::move(graph)),
      terminals_(between ? Terminals::listed({between->from, between->to}) : Terminals::all()),
      budget_(budget),
      operations_(predicted_operations(graph_->shape->topology, terminals_, budget)) {}

bool Question::is_within(double operations) const {
  return operations_ <=
         operations + operations_for_an_arc * static_cast<double>(graph_->ports.size());
}

Risk Question::risk() const {
  if (is_within(quick_solve)) return Risk::exactly(reliability(graph_, terminals_, budget_).q);
  const auto [low, high] =
      quick_bounds(graph_, terminals_, error_of_bounds, work_for_bounds, budget_);
  if (high - low <= 2 * fine_error * high) {
    return {Risk::Method::bounds, (low + high) / 2, low, high};
  }
  Estimate sampled = estimate(graph_, terminals_, {}, rough_error, 0, budget_);
  const auto steps = static_cast<double>(sampled.samples * graph_->ports.size());
  if (sampled.samples > 0 && steps * (1 - log10(sampled.unreliability)) <= work_for_refining) {
    sampled = estimate(graph_, terminals_, {}, fine_error, 0, budget_);
  }
  return {Risk::Method::estimate, sampled.unreliability, sampled.low, sampled.high};
}

Curve Question::curve(Real own_q) const {
  Curve curve{{}, is_within(quick_recording)};
  const std::vector<Probability> chances = failure_chances(own_q, curve.is_exact ? 8 : 2);
  if (curve.is_exact) {
    for (const Chance<Real>& chance : sweep(graph_, chances, terminals_, budget_)) {
      curve.points.push_back({chances[curve.points.size()].q().real(), chance.q});
    }
    return curve;
  }
  for (auto chance = chances.rbegin(); chance != chances.rend(); ++chance) {
    const Network alike = substitute(graph_, make_arc(*chance));
    const Real value = estimate(alike, terminals_, {}, rough_error, 0, budget_).unreliability;
    curve.points.insert(curve.points.begin(), {chance->q().real(), value});
    if (value < negligible) break;
  }
  return curve;
}

}  // namespace weft::report
