#include "stdlib/report/inquiry.hpp"

#include <algorithm>

#include "runtime/network/traits.hpp"
#include "runtime/questions/reliability.hpp"

namespace weft::report {
namespace {

/// The most multiply-adds for a plain solve, for the law of the pieces, and for a solve that is
/// recorded and replayed. Any of them takes a second or two.
constexpr double quick_solve = 3e8;
constexpr double quick_components = 1e8;
constexpr double quick_recording = 1e7;
constexpr double operations_for_an_arc = 200;
/// So does each of these. A point of a curve gets a part of it.
constexpr double work_for_bounds = 1e7;
constexpr double work_for_estimate = 2e8;
constexpr double part_for_a_point = 0.2;
constexpr double error_of_bounds = 1e-5;
constexpr double fine_error = 0.01;
/// On a log axis, this is within the width of a line.
constexpr double rough_error = Figure::rough_error;
/// An upper bound this low is worth telling, however far it is from the lower.
constexpr double rare = 1e-3;

Figure from_estimate(const Estimate& sampled) {
  return {Figure::Method::estimate, sampled.unreliability, sampled.low, sampled.high};
}

double predicted_operations(const Question& question, double most) {
  const Explanation explanation = explain(question, /*takes_front=*/false, most);
  return explanation.method.starts_with("out of reach") ? HUGE_VAL
                                                        : explanation.operations.to_double();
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

Inquiry::Inquiry(Question question)
    : question_(std::move(question)),
      operations_(predicted_operations(question_, allowing(quick_solve))) {}

double Inquiry::allowing(double operations) const {
  return operations + operations_for_an_arc * static_cast<double>(size_of(*question_.network).arcs);
}

bool Inquiry::can_record() const { return operations_ <= allowing(quick_recording); }
bool Inquiry::can_count_pieces() const { return operations_ <= allowing(quick_components); }

std::size_t Inquiry::quick_solves() const {
  constexpr double work_for_all = 2.5e7;
  constexpr double planning_for_an_arc = 3000;
  constexpr double fewest = 3;
  if (operations_ > allowing(quick_components)) return 0;
  const double each =
      operations_ + planning_for_an_arc * static_cast<double>(1 + size_of(*question_.network).arcs);
  return static_cast<std::size_t>(std::max(fewest, work_for_all / each));
}

Figure Inquiry::unreliability() const {
  if (operations_ <= allowing(quick_solve)) return Figure::exactly(reliability(question_).q);
  const Figure bounded = Figure::within(quick_bounds(question_, error_of_bounds, work_for_bounds));
  if (bounded.is_as_close_as(fine_error)) return bounded;
  const auto sample = [&](double error, double most_work) {
    return attempt(true, [&] { return from_estimate(estimate(question_, error, 0, most_work)); });
  };
  const auto rough = sample(rough_error, 3 * work_for_estimate);
  if (rough) return sample(fine_error, work_for_estimate).value_or(*rough);
  if (!bounded.is_loose || bounded.high <= rare) return bounded;
  return from_estimate(estimate(question_, rough_error, 0));
}

Supply Inquiry::supply(NodeIndex hub) const {
  Question fed = question_;
  if (fed.sources.empty()) fed.sources = {hub};
  if (auto exact = attempt(operations_ <= allowing(quick_solve),
                           [&] { return weft::supply(fed, allowing(quick_components)); })) {
    return {.exact = std::move(*exact)};
  }
  return {.bounds = quick_supply_bounds(fed, fine_error, work_for_bounds)};
}

Curve Inquiry::curve(Real own_q) const {
  Curve curve{{}, can_record()};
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
    return question_.about(with_chances(
        question_.network, [&](const Arc& arc) { return arc.with(chance); },
        [](const Arc& risk) { return &risk; }, question_.budget));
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
    const Figure bounded =
        Figure::within(quick_bounds(alike(*next), rough_error, part_for_a_point * work_for_bounds));
    if (bounded.is_loose) break;
    curve.points.push_back({next->q().real(), bounded.value});
  }
  std::sort(curve.points.begin(), curve.points.end(),
            [](Curve::Point a, Curve::Point b) { return a.q < b.q; });
  return curve;
}

}  // namespace weft::report
