#include "runtime/questions/components/counting.hpp"

namespace weft {
namespace {

struct Spread {
  static Spread one() { return {1}; }
  [[nodiscard]] bool is_zero() const { return probability.is_zero(); }
  [[nodiscard]] Real mass() const { return probability; }

  friend Spread operator*(const Spread& a, const Spread& b) {
    return {a.probability * b.probability, a.variance + b.variance, a.mean + b.mean,
            a.offset + b.offset};
  }

  Spread& operator+=(const Spread& other) {
    return *this = probability >= other.probability ? mix(*this, other) : mix(other, *this);
  }

  static Spread mix(const Spread& heavy, const Spread& light) {
    if (light.is_zero()) {
      return heavy;
    }
    const Real total = heavy.probability + light.probability;
    const Real share = light.probability / total;
    const double plain_share = share.to_double();
    const double gap = light.offset - heavy.offset;
    return {total,
            (1 - plain_share) * (heavy.variance + share * gap * gap) + share * light.variance,
            heavy.mean + plain_share * (light.mean - heavy.mean), heavy.offset + plain_share * gap};
  }

  Real probability;
  Real variance{};
  double mean = 0;
  /// The mean, less an amount that all the states of a part share. Gaps between means come from
  /// here, since they would drown in the rounding of a mean such as 1e30.
  double offset = 0;
};

struct SpreadCounter {
  using Weight = Spread;

  static Spread certain(Real mass) { return {mass}; }

  static void increment(Spread& weight) {
    ++weight.mean;
    ++weight.offset;
  }

  static void tidy(std::span<Spread* const> outcomes, bool is_a_case) {
    Spread& heavy = **std::ranges::max_element(outcomes, {}, &Spread::probability);
    const double shared = is_a_case ? 0 : heavy.offset;
    Real others;
    for (Spread* outcome : outcomes) {
      if (outcome != &heavy) others += outcome->probability;
      outcome->offset -= shared;
      if (!(outcome->mean < 1e300)) {
        throw OutOfReach("this network has too many components to count: the limit is 1e300");
      }
    }
    heavy.probability = 1 - others;
  }

  static void describe(Demand& demand) {
    demand.weight_bytes = sizeof(Spread);
    demand.weight_cost = 3;
  }
};

}  // namespace

MeanAndVariance components(const Network& network, Given given, const Budget& budget) {
  const Spread count = count_components(network, given, SpreadCounter(), budget);
  return {count.mean, count.variance};
}

}  // namespace weft
