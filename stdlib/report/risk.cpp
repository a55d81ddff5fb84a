#include "stdlib/report/risk.hpp"

#include <algorithm>

#include "runtime/engine/plan/plan.hpp"
#include "runtime/questions/approximations.hpp"
#include "runtime/questions/reliability.hpp"

namespace weft::report {
namespace {

constexpr double operations_for_an_arc = 200;
/// Each of these takes a second or two. A point of a curve gets a part of it.
constexpr double work_for_bounds = 1e7;
constexpr double work_for_estimate = 2e8;
constexpr double part_for_a_point = 0.2;
constexpr double error_of_bounds = 1e-5;
constexpr double fine_error = 0.01;
/// On a log axis, this is within the width of a line.
constexpr double rough_error = 0.05;
/// An upper bound this low is worth telling, however far it is from the lower.
constexpr double rare = 1e-3;

Risk from_bounds(Interval bounds) {
  return {Risk::Method::bounds, (bounds.low + bounds.high) / 2, bounds.low, bounds.high};
}

Risk from_estimate(const Estimate& sampled) {
  return {Risk::Method::estimate, sampled.unreliability, sampled.low, sampled.high};
}

bool is_as_close_as(const Risk& risk, double error) {
  return risk.high - risk.value <= error * risk.value;
}

double predicted_operations(const Topology& topology, const Terminals& terminals,
                            const Budget& budget) {
  const Demand demand{.terminals = {terminals.nodes.begin(), terminals.nodes.end()},
                      .search_limit = Inquiry::quick_solve};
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

Inquiry::Inquiry(const Ref<const Graph>& graph, std::optional<Edge> between, const Budget& budget)
    : question_{graph, between ? Terminals::listed({between->from, between->to}) : Terminals::all(),
                budget},
      operations_(predicted_operations(graph->shape->topology, question_.terminals, budget)) {}

bool Inquiry::is_within(double operations) const {
  return operations_ <=
         operations + operations_for_an_arc * static_cast<double>(size_of(*question_.network).arcs);
}

Risk Inquiry::risk() const {
  if (is_within(quick_solve)) return Risk::exactly(reliability(question_).q);
  const Risk bounded = from_bounds(quick_bounds(question_, error_of_bounds, work_for_bounds));
  if (is_as_close_as(bounded, fine_error)) return bounded;
  const auto sample = [&](double error, double most_work) {
    return attempt(true, [&] { return from_estimate(estimate(question_, error, 0, most_work)); });
  };
  const auto rough = sample(rough_error, 3 * work_for_estimate);
  if (rough) return sample(fine_error, work_for_estimate).value_or(*rough);
  if (is_as_close_as(bounded, rough_error)) return bounded;
  if (bounded.high <= rare) {
    return {Risk::Method::bounds, bounded.high, bounded.low, bounded.high, true};
  }
  return from_estimate(estimate(question_, rough_error, 0));
}

Curve Inquiry::curve(Real own_q) const {
  Curve curve{{}, is_within(quick_recording)};
  const std::vector<Probability> chances = failure_chances(own_q, curve.is_exact ? 8 : 2);
  if (curve.is_exact) {
    for (const Chance<Real>& chance : sweep(question_, chances)) {
      curve.points.push_back({chances[curve.points.size()].q().real(), chance.q});
    }
    return curve;
  }
  // Sampling is quick where failures are common, and bounds where they are rare. So each works
  // from its end of the range, until a point is too much for it.
  const auto alike = [&](const Probability& chance) {
    return question_.about(substitute(question_.network, make_arc(chance)));
  };
  auto next = chances.begin();
  auto end = chances.end();
  for (; end != next; --end) {
    const auto sampled = attempt(true, [&] {
      return estimate(alike(end[-1]), rough_error, 0, part_for_a_point * work_for_estimate);
    });
    if (!sampled) break;
    curve.points.push_back({end[-1].q().real(), sampled->unreliability});
  }
  for (; next != end; ++next) {
    const Risk bounded =
        from_bounds(quick_bounds(alike(*next), rough_error, part_for_a_point * work_for_bounds));
    if (!is_as_close_as(bounded, rough_error)) break;
    curve.points.push_back({next->q().real(), bounded.value});
  }
  std::sort(curve.points.begin(), curve.points.end(),
            [](Curve::Point a, Curve::Point b) { return a.q < b.q; });
  return curve;
}

}  // namespace weft::report
