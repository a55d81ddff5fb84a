// Reliability in integers: as a fraction, and as a polynomial.
#include <fmt/core.h>

#include "runtime/network/traits.hpp"
#include "runtime/number/big.hpp"
#include "runtime/number/maths.hpp"
#include "runtime/number/text.hpp"
#include "runtime/questions/reliability.hpp"
#include "runtime/questions/reliability/connection.hpp"
#include "runtime/questions/reliability/recording.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// The packed polynomial of this many arcs is well within the limit on integers.
constexpr std::uint64_t max_polynomial_arcs = 4500;

/// An integer that is multiplied by shifts and sums where the other factor has few bits set, as
/// the polynomials of a few arcs have.
struct Count {
  static Count one() { return {1}; }
  [[nodiscard]] bool is_zero() const { return value == 0; }

  friend bool operator==(const Count& a, const Count& b) { return a.value == b.value; }
  friend Count operator*(const Count& a, const Count& b) {
    constexpr mp_bitcnt_t few_bits = 12;
    constexpr std::size_t many_limbs = 8;
    const auto limbs = [](const Count& count) { return mpz_size(count.value.get_mpz_t()); };
    if (limbs(a) < limbs(b)) return b * a;
    const mpz_srcptr sparse = b.value.get_mpz_t();
    if (limbs(b) < many_limbs || mpz_popcount(sparse) > few_bits) return {a.value * b.value};
    Count product;
    for (auto bit = mpz_scan1(sparse, 0); bit != ~mp_bitcnt_t{0};
         bit = mpz_scan1(sparse, bit + 1)) {
      product.value += a.value << bit;
    }
    return product;
  }

  Count& operator+=(const Count& other) {
    value += other.value;
    return *this;
  }

  Integer value;
};

void require_bits(double bits) {
  if (bits > max_integer_bits) {
    throw OutOfReach(fmt::format("the exact answer would have more than {:.3g} digits",
                                 max_integer_bits * std::log10(2.0)),
                     "without exact: true, the answer has about 15 good digits at any size");
  }
}

/// Weighs each arc by the numerators of its p and q. All outcomes then share one denominator,
/// their sum, and no step needs a greatest common divisor.
struct Numerators : ConnectionModel {
  using Weight = Count;

  [[nodiscard]] Chance<Count> arc(const Arc& arc) const {
    if (every_arc) return *every_arc;
    const Probability probability = arc.probability();
    const bool has_q = probability.given == Probability::Given::q;
    const Fraction given = to_fraction(fraction(has_q ? probability.q() : probability.p(), 1));
    const Integer rest = given.get_den() - given.get_num();
    return {{has_q ? rest : given.get_num()}, {has_q ? given.get_num() : rest}};
  }

  static void tidy(std::span<Count* const> outcomes) {
    for (const Count* outcome : outcomes) require_bits(bit_count(outcome->value));
  }

  template <class Port, class Multi>
  static void describe(Demand& demand, const Layout<Port, Multi>& graph,
                       std::span<const Chance<Count>> nodes) {
    double bits = 0;
    for (std::size_t edge = 0; edge < graph.topology.edges.size(); ++edge) {
      Port port = cases_of(graph.topology, graph.ports, edge).front();
      Count all;
      for (const Count* weight : port.weights()) all += *weight;
      bits += bit_count(all.value);
    }
    if constexpr (!std::is_empty_v<Multi>) {
      for (const auto& table : graph.multiports) {
        const auto& branch = table->branches.front();
        bits += bit_count(sum(branch.undecided(), branch.verdicts.lost).value);
      }
    }
    for (const auto& [p, q] : nodes) bits += std::max(bit_count(p.value), bit_count(q.value));
    require_bits(bits);
    demand.weight_bytes = 32 + bits / 8;
    demand.weight_cost = 8 + bits / 256;
  }

  std::optional<Chance<Count>> every_arc{};
};

Number share_of(const Count& part, const Count& rest) {
  return fraction(to_number(part.value), to_number(Integer(part.value + rest.value)));
}

/// The bits in the denominator of a fraction.
struct Length {
  static Length one() { return {}; }
  friend Length operator*(Length a, Length b) { return {a.bits + b.bits}; }
  void operator+=(Length other) { bits = std::max(bits, other.bits); }

  double bits = 0;
};

/// Records the arithmetic, and runs it on fractions. The outcomes of a service share no
/// denominator, since each state of the risks leaves other arcs of no use.
Number recorded_fraction(const Question& question) {
  Circuit circuit(question.budget);
  std::vector<Number> inputs;
  std::vector<double> input_bits;
  const auto number = [&](const Arc& part) {
    const auto [p, q] = Numerators().arc(part);
    inputs.insert(inputs.end(), {share_of(p, q), share_of(q, p)});
    input_bits.resize(inputs.size(), bit_count(sum(p, q).value) - 1);
    return static_cast<Circuit::Index>(inputs.size() / 2 - 1);
  };
  const Wire served = record(question, circuit, CircuitUse::backwards, number).p;

  // The denominators are foreseen, since it takes minutes to run into the limit.
  double bytes = 0;
  for (const auto [bits] :
       circuit.evaluate([&](Circuit::Index i) { return Length{input_bits[i]}; })) {
    require_bits(bits);
    bytes += 64 + bits / 4;
  }
  question.budget.require_memory(bytes, "the fractions of this network");
  return fraction(circuit.evaluate([&](Circuit::Index i) { return inputs[i]; })[served.gate], 1);
}

}  // namespace

Number exact_reliability(const Question& question) {
  if (question.service) return recorded_fraction(question);
  const auto [p, q] = connection(question, Numerators());
  return share_of(p, q);
}

std::vector<Number> reliability_polynomial(const Question& question) {
  require_none(*question.network, Feature::dependence, "polynomial");
  const std::uint64_t arcs = size_of(*question.network).arcs;
  if (arcs > max_polynomial_arcs) {
    throw OutOfReach(
        fmt::format("a polynomial takes at most {} arcs, and this network has {}",
                    max_polynomial_arcs, to_string(arc_count(question.network, question.budget))),
        "reliability_asymptote and unreliability_asymptote give its end terms at any size");
  }
  // With so large a weight for a working arc, digit k counts the states in which k arcs work. The
  // sum of all states tells how many arcs had a say.
  const mp_bitcnt_t digit_bits = arcs + 1;
  const Count base{Integer(1) << digit_bits};
  const auto [joined, apart] = connection(question, Numerators{{}, {{base, Count::one()}}});
  const std::size_t degree =
      (mpz_sizeinbase(sum(joined, apart).value.get_mpz_t(), 2) - 1) / digit_bits;

  // Horner's rule for the sum of count(k) p^k (1 - p)^(degree - k).
  std::vector<Integer> sums;
  Integer digits = joined.value;
  for (std::size_t k = 0; k <= degree; ++k, digits >>= digit_bits) {
    question.budget.poll();
    sums.emplace_back(digits & (base.value - 1));
    for (std::size_t power = k; power > 0; --power) sums[power] -= sums[power - 1];
  }
  while (sums.size() > 1 && sums.back() == 0) sums.pop_back();
  std::vector<Number> coefficients;
  coefficients.reserve(sums.size());
  for (Integer& coefficient : sums) coefficients.push_back(to_number(std::move(coefficient)));
  return coefficients;
}

}  // namespace weft
