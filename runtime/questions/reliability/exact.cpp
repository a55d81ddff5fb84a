// Reliability in integers: as a fraction, and as a polynomial.
#include <fmt/core.h>

#include "runtime/number/big.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/number/text.hpp"
#include "runtime/questions/reliability/node_connection.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// The packed polynomial of this many arcs is just within the limit on integers.
constexpr std::uint64_t max_polynomial_arcs = 4500;

double bit_count(const Outcomes<Integer>& port) {
  return std::max(
      {weft::bit_count(port.joined), weft::bit_count(port.apart), weft::bit_count(port.lost)});
}

void require_bits(double bits) {
  if (bits > max_integer_bits) {
    throw OutOfReach(fmt::format("the exact answer would have more than {:.3g} digits",
                                 max_integer_bits * std::log10(2.0)),
                     "without exact: true, the answer has about 15 good digits at any size");
  }
}

struct IntegerWeights : ConnectionModel {
  using Weight = Integer;

  static void tidy(Outcomes<Integer>& port) { require_bits(bit_count(port)); }

  static void describe(Demand& demand, std::span<const Outcomes<Integer>> ports) {
    double bits = 0;
    for (const auto& port : ports) {
      bits += bit_count(port);
    }
    require_bits(bits);
    demand.weight_bytes = 32 + bits / 8;
    demand.weight_cost = 8 + bits / 256;
  }
};

/// Weighs each arc by the numerators of its p and q. All outcomes then share one denominator,
/// their sum, and no step needs a greatest common divisor.
struct Numerators : IntegerWeights {
  static Outcomes<Integer> arc(const Arc& arc) {
    const Probability probability = arc.probability();
    const bool has_q = probability.given == Probability::Given::q;
    const Fraction given = to_fraction(fraction(has_q ? probability.q() : probability.p(), 1));
    const Integer rest = given.get_den() - given.get_num();
    return {has_q ? rest : given.get_num(), has_q ? given.get_num() : rest};
  }
};

/// Takes for p a power of two so large that the coefficients are the digits of the result.
struct PowerOfTwo : IntegerWeights {
  [[nodiscard]] Outcomes<Integer> arc(const Arc& /*arc*/) const { return {p, 1 - p}; }

  Integer p;
};

}  // namespace

Number exact_reliability(const Network& network, const Terminals& terminals,
                         const NodeFailures& nodes, const Budget& budget) {
  const Numerators model;
  const auto [p, q] = connection(network, terminals, weigh_nodes(nodes, model), model, budget);
  return fraction(to_number(p), to_number(Integer(p + q)));
}

Number exact_reliability(const Network& network, const Terminals& terminals, const Budget& budget) {
  return exact_reliability(network, terminals, {}, budget);
}

std::vector<Number> reliability_polynomial(const Network& network, const Terminals& terminals,
                                           const Budget& budget) {
  const std::uint64_t arcs = size_of(*network).arcs;
  if (arcs > max_polynomial_arcs) {
    throw OutOfReach(
        fmt::format("a polynomial takes at most {} arcs, and this network has {}",
                    max_polynomial_arcs, to_string(arc_count(network, budget))),
        "reliability_asymptote and unreliability_asymptote give its end terms at any size");
  }
  // The sizes of the coefficients sum to at most 3^arcs, and one more bit holds the sign.
  const auto digit_bits = static_cast<mp_bitcnt_t>(std::log2(3.0) * static_cast<double>(arcs)) + 2;
  const PowerOfTwo model{{}, Integer(1) << digit_bits};
  std::vector<Number> coefficients;
  for (Integer packed = connection(network, terminals, model, budget).p;
       packed != 0 || coefficients.empty();) {
    budget.poll();
    Integer digit = packed & (model.p - 1);
    digit -= 2 * digit >= model.p ? model.p : Integer(0);
    packed = (packed - digit) >> digit_bits;
    coefficients.push_back(to_number(std::move(digit)));
  }
  return coefficients;
}

}  // namespace weft
