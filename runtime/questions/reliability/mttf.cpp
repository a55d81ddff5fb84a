#include <algorithm>
#include <cmath>

#include "runtime/engine/quadrature.hpp"
#include "runtime/network/lifetime.hpp"
#include "runtime/questions/reliability.hpp"
#include "runtime/questions/reliability/curve.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

void require_no_repair(const Arc& arc) {
  const auto culprit = [&] {
    return arc.traits().name ? '"' + *arc.traits().name + '"' : "an arc";
  };
  if (const Lifetime* lifetime = lifetime_of(arc)) {
    if (lifetime->law != Lifetime::Law::repairable) return;
    throw Error("mttf is for arcs without repair, and " + culprit() + " has an mttr",
                "outages(g) says how often it goes down, and for how long");
  }
  if (const Probability fixed = arc.probability();
      !fixed.is_known() || (fixed.value != 0 && fixed.value != 1)) {
    throw Error("mttf needs the lifetime of every arc, and " + culprit() + " has none",
                "write arc(mttf: 1000) or arc(scale: 1000, shape: 2), or arc(p: 1) for one that "
                "never fails; risks and failing nodes need lifetimes too");
  }
}

/// The logarithms of two times, outside which the reliability's integral is negligible.
std::pair<double, double> times_that_matter(const std::vector<const Arc*>& arcs, double log_arcs) {
  constexpr double log_negligible = -28;
  // Past these shapes a lifetime is as good as fixed, or spread too widely to integrate.
  const auto shape_of = [](const Arc* arc) {
    return std::clamp(lifetime_of(*arc)->shape.to_double(), 1e-12, 1e12);
  };
  // Until this time no arc has failed with probability 1/e or more, which bounds the integral
  // below.
  double first = INFINITY;
  for (const Arc* arc : arcs) {
    first = std::min(first, log(lifetime_of(*arc)->scale.real()) - log_arcs / shape_of(arc));
  }
  first += log_negligible;
  // The network is dead when all its arcs are. Past a hazard of 2 / shape, that bound falls fast.
  double last = first;
  for (const Arc* arc : arcs) {
    const double shape = shape_of(arc);
    double hazard = 2 / shape;
    const auto log_time = [&] {
      return log(lifetime_of(*arc)->scale.real()) + std::log(hazard) / shape;
    };
    while (hazard < log_arcs + log_time() - first) hazard *= 1.25;
    last = std::max(last, log_time());
  }
  return {first, last};
}

/// No fewer than the arcs and nodes that can fail.
Real most_parts(const Question& question) {
  const Network& network = question.network;
  const Real in_an_arc = network->has(Feature::votes) ? static_cast<double>(Size::countless) : 1;
  return in_an_arc * arc_count(network, question.budget).real() +
         (question.nodes.empty() ? 0 : node_count(network, question.budget).real());
}

}  // namespace

Real mttf(const Question& question) {
  const Curve curve(question, [](const Arc& arc) {
    require_no_repair(arc);
    return arc.is_timed();
  });
  const auto extremes = curve.at_times(std::vector<Real>{0, INFINITY});
  if (extremes.front().p.is_zero()) return 0;
  if (!extremes.back().p.is_zero()) return INFINITY;
  const std::vector<const Arc*> timed = curve.varying();
  const auto [first, last] =
      times_that_matter(timed, log(most_parts(question) + static_cast<double>(timed.size())));
  return integrate_falling(
      [&](std::span<const Real> times) {
        std::vector<Real> values;
        for (const Chance<Real>& chance : curve.at_times(times)) values.push_back(chance.p);
        return values;
      },
      first, last, question.budget);
}

}  // namespace weft
