// The distribution of the number of components, its moments and its generating function.
#include <fmt/core.h>

#include "runtime/engine/weight/series.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/number/text.hpp"
#include "runtime/questions/components/counting.hpp"

namespace weft {
namespace {

// Time grows with the square of each.
constexpr std::uint64_t max_distribution_nodes = 100'000;
constexpr int max_moment_order = 10'000;

/// A series whose mass is read off it by `Mass`.
template <Real (*Mass)(const Series&)>
struct MassSeries : Series {
  static MassSeries one() { return {Series::one()}; }
  [[nodiscard]] Real mass() const { return is_zero() ? 0 : Mass(*this); }

  friend MassSeries operator*(const MassSeries& a, const MassSeries& b) {
    return {static_cast<const Series&>(a) * static_cast<const Series&>(b)};
  }
};

/// What the counters on series share.
template <Real (*Mass)(const Series&)>
struct SeriesCounter {
  using Weight = MassSeries<Mass>;

  [[nodiscard]] Weight certain(Real mass) const {
    return mass.is_zero() ? Weight{} : Weight{{.terms = {mass}, .budget = &budget}};
  }

  static void tidy(std::span<Weight* const> outcomes, bool is_a_case) {
    Real total;
    for (const Weight* weight : outcomes) total += weight->mass();
    // A factor that all weights share cancels in the end. It only must not run out of range.
    if (is_a_case || abs(total - 1) > 1e-3) {
      for (Weight* weight : outcomes) weight->scale(1 / total);
    }
  }

  void describe(Demand& demand) const {
    demand.weight_bytes = terms * sizeof(Real);
    demand.weight_cost = 5 + terms;
  }

  double terms;
  const Budget& budget;
};

Real sum_of_terms(const Series& series) {
  Real::ProductSum sum(0, 0);
  for (const Real term : series.terms) sum.add(term, 1);
  return sum.total();
}

Real first_term(const Series& series) { return series.terms.front(); }

/// The coefficient of z^k is the probability of a count of k.
struct DistributionCounter : SeriesCounter<sum_of_terms> {
  static void increment(Weight& weight) { ++weight.lowest; }
};

/// The coefficient of t^k is the kth moment over k!, so adding one multiplies by e^t.
struct MomentCounter : SeriesCounter<first_term> {
  MomentCounter(std::size_t order, const Budget& budget)
      : SeriesCounter{static_cast<double>(order + 1), budget}, exponential{{{1}, 0, order + 1}} {
    for (std::size_t k = 1; k <= order; ++k) {
      exponential.terms.push_back(exponential.terms.back() / static_cast<double>(k));
    }
  }

  void increment(Weight& weight) const { weight = weight * exponential; }

  Weight exponential;
};

/// A mass with its sum of z^count.
struct Tilted {
  static Tilted one() { return {1, 1}; }
  [[nodiscard]] bool is_zero() const { return probability.is_zero(); }
  [[nodiscard]] Real mass() const { return probability; }

  friend Tilted operator*(const Tilted& a, const Tilted& b) {
    return {a.probability * b.probability, a.value * b.value,
            a.excess * b.value + a.probability * b.excess};
  }

  Tilted& operator+=(const Tilted& other) {
    return *this = {probability + other.probability, value + other.value, excess + other.excess};
  }

  Real probability;
  Real value;
  /// The value less the probability. Like q beside p, it keeps the digits of a value near its mass.
  Real excess{};
};

struct TiltCounter {
  using Weight = Tilted;

  static Tilted certain(Real mass) { return {mass, mass}; }
  void increment(Tilted& weight) const { weight = weight * tilt; }

  static void tidy(std::span<Tilted* const> outcomes, bool /*is_a_case*/) {
    Real total;
    for (const Tilted* weight : outcomes) total += weight->probability;
    for (Tilted* weight : outcomes) {
      *weight = *weight * certain(1 / total);
      if (2 * abs(weight->excess) < weight->probability) {
        weight->value = weight->probability + weight->excess;
      } else {
        weight->excess = weight->value - weight->probability;
      }
    }
  }

  static void describe(Demand& demand) {
    demand.weight_bytes = sizeof(Tilted);
    demand.weight_cost = 3;
  }

  Tilted tilt;
};

}  // namespace

std::vector<Real> component_distribution(const Network& network, Given given,
                                         const Budget& budget) {
  const std::uint64_t nodes = size_of(*network).nodes;
  if (nodes > max_distribution_nodes) {
    throw OutOfReach(fmt::format("a distribution takes at most {} nodes, and this network has {}",
                                 max_distribution_nodes, to_string(node_count(network, budget))),
                     "components and component_moment work at any size");
  }
  auto count = count_components(
      network, given, DistributionCounter{{static_cast<double>(nodes) / 2, budget}}, budget);
  count.scale(1 / count.mass());
  count.terms.insert(count.terms.begin(), count.lowest, 0);
  count.terms.resize(nodes + 1);
  return std::move(count.terms);
}

Real component_moment(const Network& network, const Number& order, const Budget& budget) {
  if (!order.is_integer() || order < 0 || order > max_moment_order) {
    throw Error(fmt::format("the order of a moment must be an integer from 0 to {}, but it is {}",
                            max_moment_order, to_string(order)));
  }
  const MomentCounter counter(static_cast<std::size_t>(*order.if_int64()), budget);
  const auto count = count_components(network, Given::nothing, counter, budget);
  return count.terms.back() / counter.exponential.terms.back() / count.mass();
}

Real component_pgf(const Network& network, const Number& z, const Budget& budget) {
  if (!z.is_finite()) {
    throw Error("z must be finite");
  }
  // As for a probability, a real stands for its decimal: 0.999999999999 is 1e-12 below 1.
  const Real excess = abs(z - 1) < 0.5 ? (fraction(z, 1) - 1).real() : z.real() - 1;
  return count_components(network, Given::nothing, TiltCounter{{1, z.real(), excess}}, budget)
      .value;
}

}  // namespace weft
