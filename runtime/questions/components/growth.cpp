#include <algorithm>
#include <numeric>

#include "runtime/questions/components.hpp"
#include "runtime/support/random.hpp"

namespace weft {
namespace {

/// Counted from the likeliest value, so that a tiny variance does not drown in the mean's rounding.
MeanAndVariance moments(const std::vector<Real>& law) {
  const auto mode = static_cast<double>(std::max_element(law.begin(), law.end()) - law.begin());
  Real shift;
  for (std::size_t k = 0; k < law.size(); ++k) shift += law[k] * (static_cast<double>(k) - mode);
  Real variance;
  for (std::size_t k = 0; k < law.size(); ++k) {
    const Real gap = static_cast<double>(k) - mode - shift;
    variance += law[k] * gap * gap;
  }
  return {mode + shift, variance};
}

}  // namespace

Network grow(std::int64_t count, const Network& link, double in_series, std::uint64_t seed,
             const Budget& budget) {
  constexpr double bytes_in_a_term = 64;
  budget.require_memory(bytes_in_a_term * static_cast<double>(count), "this network");
  Random random(seed);
  Network port = link;
  for (std::int64_t size = 1; size < count; ++size) {
    budget.poll();
    port = random.uniform() < in_series ? series(std::move(port), link)
                                        : parallel(std::move(port), link);
  }
  return port;
}

Growth growth(std::int64_t count, const Probability& in_series, const Probability& arc,
              const Budget& budget) {
  const Real p = arc.p().real();
  const Real q = arc.q().real();
  // What a new arc can be: broken in series, working in parallel, or of no effect.
  const Real breaks = in_series.p().real() * q;
  const Real mends = in_series.q().real() * p;
  const Real idles = in_series.p().real() * p + in_series.q().real() * q;
  const Real stays_joined = idles + mends;
  // By the number of components that hold neither end.
  std::vector<Real> joined{p};
  std::vector<Real> apart{q};
  for (std::int64_t size = 1; size < count; ++size) {
    budget.poll();
    joined.emplace_back();
    apart.emplace_back();
    Real one_fewer;
    for (std::size_t k = 0; k < joined.size(); ++k) {
      Real::ProductSum now_joined(joined[k], stays_joined);
      now_joined.add(apart[k], mends);
      Real::ProductSum now_apart(apart[k], idles);
      now_apart.add(joined[k], breaks);
      now_apart.add(one_fewer, breaks);
      joined[k] = now_joined.total();
      one_fewer = std::exchange(apart[k], now_apart.total());
    }
  }
  const Real joined_mass = std::accumulate(joined.begin(), joined.end(), Real());
  const Real mass = std::accumulate(apart.begin(), apart.end(), joined_mass);
  std::vector<Real> law(joined.size() + 2);
  for (std::size_t k = 0; k < joined.size(); ++k) {
    law[k + 1] += joined[k] / mass;
    law[k + 2] += apart[k] / mass;
  }
  return {joined_mass / mass, moments(law), law};
}

}  // namespace weft
