#include <gmp.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <tuple>

#include "runtime/questions/reliability/derivatives.hpp"
#include "runtime/support/random.hpp"

namespace weft {
namespace {

using Operation = Circuit::Operation;

/// A number that is not negative, as the sum of two doubles.
struct DoubleDouble {
  static constexpr int bits = 102;

  DoubleDouble& operator+=(DoubleDouble other) {
    const double sum = high + other.high;
    const double taken = sum - high;
    return assign(sum, (high - (sum - taken)) + (other.high - taken) + low + other.low);
  }

  friend DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
    const double product = a.high * b.high;
    return a.assign(product,
                    std::fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high));
  }

  DoubleDouble& assign(double large, double small) {
    high = large + small;
    low = small - (high - large);
    return *this;
  }

  double high = 0;
  double low = 0;
};

Real difference(DoubleDouble a, DoubleDouble b) { return (a.high - b.high) + (a.low - b.low); }

/// A number that is not negative, as three words times a power of two that does not run out.
/// The highest bit of the highest word is set, unless the number is 0.
struct LongFloat {
  static constexpr int bits = 189;

  explicit LongFloat(Real value = 0) {
    if (value.is_zero()) return;
    const auto [fraction, power] = value.parts();
    words[2] = static_cast<mp_limb_t>(std::ldexp(fraction, 64));
    exponent = power;
  }

  /// Its words, as they stand in a number with a larger exponent.
  [[nodiscard]] std::array<mp_limb_t, 3> aligned(std::int64_t larger) const {
    const auto shift = static_cast<std::uint64_t>(larger - exponent);
    std::array<mp_limb_t, 3> moved{};
    for (std::uint64_t from = shift / 64; from < words.size(); ++from) {
      const __uint128_t above = from + 1 < words.size() ? words[from + 1] : 0;
      moved[from - shift / 64] = static_cast<mp_limb_t>((above << 64U | words[from]) >> shift % 64);
    }
    return moved;
  }

  LongFloat& operator+=(LongFloat other) {
    if (exponent < other.exponent) std::swap(*this, other);
    if (mpn_add_n(words.data(), words.data(), other.aligned(exponent).data(), 3) != 0) {
      words = aligned(exponent + 1);
      words[2] |= top_bit;
      ++exponent;
    }
    return *this;
  }

  friend LongFloat operator*(const LongFloat& a, const LongFloat& b) {
    LongFloat product;
    if (a.words[2] == 0 || b.words[2] == 0) return product;
    std::array<mp_limb_t, 6> whole;
    mpn_mul_n(whole.data(), a.words.data(), b.words.data(), 3);
    const bool is_short = (whole[5] & top_bit) == 0;
    for (std::size_t i = 0; i < 3; ++i) {
      product.words[i] = is_short ? whole[i + 3] << 1U | whole[i + 2] >> 63U : whole[i + 3];
    }
    product.exponent = std::max(a.exponent + b.exponent - (is_short ? 1 : 0), least_exponent + 1);
    return product;
  }

  friend Real difference(const LongFloat& a, const LongFloat& b) {
    if (std::tie(a.exponent, a.words[2], a.words[1], a.words[0]) <
        std::tie(b.exponent, b.words[2], b.words[1], b.words[0])) {
      return -difference(b, a);
    }
    std::array<mp_limb_t, 3> gap;
    mpn_sub_n(gap.data(), a.words.data(), b.aligned(a.exponent).data(), 3);
    double fraction = 0;
    for (const mp_limb_t word : gap) fraction = (fraction + static_cast<double>(word)) * 0x1p-64;
    return fraction == 0 ? 0 : Real::scaled(fraction, a.exponent);
  }

  static constexpr mp_limb_t top_bit = mp_limb_t{1} << 63U;
  static constexpr std::int64_t least_exponent = -(std::int64_t{1} << 60U);

  std::array<mp_limb_t, 3> words{};
  std::int64_t exponent = least_exponent;
};

/// A number modulo a prime. A polynomial that is 0 at random residues is 0 everywhere, but for a
/// chance of its degree over the prime.
struct Residue {
  static constexpr int bits = 61;
  static constexpr std::uint64_t prime = (std::uint64_t{1} << bits) - 1;

  /// Inputs 2i and 2i + 1 sum to 1.
  static Residue of_input(Circuit::Index input) {
    const std::uint64_t p = Random(input / 2).bits() % prime;
    return {input % 2 == 0 ? p : (prime + 1 - p) % prime};
  }

  Residue& operator+=(Residue other) {
    value += other.value;
    value -= value >= prime ? prime : 0;
    return *this;
  }

  friend Residue operator*(Residue a, Residue b) {
    const __uint128_t product = __uint128_t{a.value} * b.value;
    return Residue{static_cast<std::uint64_t>(product >> bits)} +=
           {static_cast<std::uint64_t>(product) & prime};
  }

  std::uint64_t value = 0;
};

class Differentiator {
 public:
  Differentiator(const Circuit& circuit, Chance<Wire> result, std::span<const Chance<Real>> chances,
                 const Budget& budget)
      : circuit_(circuit),
        result_(result),
        chances_(chances),
        budget_(budget),
        answers_(chances.size() + 1) {}

  Derivatives run() {
    // The least double, with room for what each gate may lose to underflow.
    constexpr double underflow = 1e-300;
    // A slope of ten sure digits stands this far above its rounding.
    constexpr double ten_digits = 1e10;
    accept(pass([&](Circuit::Index input) { return DoubleDouble{chance(input).to_double()}; }),
           ten_digits, underflow);
    // Most that are left are of parts with no say, such as a dead end, and that is quicker to tell.
    if (!is_done()) accept_zeros(pass(Residue::of_input));
    if (!is_done()) {
      budget_.require_memory(circuit_.bytes(2 * sizeof(LongFloat)),
                             "working out the least importances");
      accept(pass([&](Circuit::Index input) { return LongFloat(chance(input)); }), 1, 0);
    }
    Derivatives derivatives{answers_.back().value_or(0), {}};
    for (std::size_t i = 0; i < chances_.size(); ++i) {
      derivatives.slopes.push_back(answers_[i].value_or(0));
    }
    return derivatives;
  }

 private:
  /// Each answer as a difference: the first less the second.
  template <class Value>
  using Differences = std::vector<std::pair<Value, Value>>;

  [[nodiscard]] Real chance(Circuit::Index input) const {
    return input % 2 == 0 ? chances_[input / 2].p : chances_[input / 2].q;
  }

  [[nodiscard]] bool is_done() const {
    return std::ranges::count(answers_, std::optional<Real>()) == 0;
  }

  template <class Load, class Value = std::invoke_result_t<Load, Circuit::Index>>
  Differences<Value> pass(Load load) const {
    const Value zero{0};
    const std::vector<Value> values = circuit_.evaluate(load);
    // The reliability and the unreliability have the same slopes, and the smaller cancels less.
    bool by_failure = true;
    if constexpr (!std::is_same_v<Value, Residue>) {
      by_failure = difference(values[result_.p.gate], values[result_.q.gate]) >= 0;
    }
    std::vector<Value> adjoints(values.size(), zero);
    adjoints[by_failure ? result_.q.gate : result_.p.gate] = values[Circuit::one];
    Differences<Value> differences(answers_.size(), {zero, zero});
    differences.back().first = values[result_.q.gate];
    for (std::size_t i = values.size(); i-- > 0;) {
      budget_.poll();
      const auto [operation, a, b] = circuit_.gates()[i];
      if (operation == Operation::add) {
        adjoints[a] += adjoints[i];
        adjoints[b] += adjoints[i];
      } else if (operation == Operation::multiply) {
        adjoints[a] += adjoints[i] * values[b];
        adjoints[b] += adjoints[i] * values[a];
      } else if (operation == Operation::spread) {
        const auto [sources, targets] = circuit_.spread_of(circuit_.gates()[i]);
        Value of_factor = zero;
        for (std::size_t j = 0; j < sources.size(); ++j) {
          adjoints[sources[j]] += adjoints[targets[j]] * values[a];
          of_factor += adjoints[targets[j]] * values[sources[j]];
        }
        adjoints[a] += of_factor;
      } else if (operation == Operation::input) {
        ((a % 2 == 1) == by_failure ? differences[a / 2].first : differences[a / 2].second) =
            adjoints[i];
      }
    }
    return differences;
  }

  /// Takes the differences that stand `above` their rounding. All terms are positive, and none
  /// is rounded more than three times for each operation.
  template <class Value>
  void accept(const Differences<Value>& differences, double above, Real underflow) {
    const double margin = 3 * above * circuit_.operations();
    for (std::size_t i = 0; i < answers_.size(); ++i) {
      const auto& [first, second] = differences[i];
      const Real answer = difference(first, second);
      const Real rounding =
          2 * difference(first, Value()) * Real::scaled(1, -Value::bits) + underflow;
      if (!answers_[i] && answer > margin * rounding) answers_[i] = answer;
    }
  }

  void accept_zeros(const Differences<Residue>& differences) {
    for (std::size_t i = 0; i < answers_.size(); ++i) {
      if (!answers_[i] && differences[i].first.value == differences[i].second.value) {
        answers_[i] = 0;
      }
    }
  }

  const Circuit& circuit_;
  Chance<Wire> result_;
  std::span<const Chance<Real>> chances_;
  const Budget& budget_;
  /// The slopes, and then the unreliability.
  std::vector<std::optional<Real>> answers_;
};

}  // namespace

Derivatives differentiate(const Circuit& circuit, Chance<Wire> result,
                          std::span<const Chance<Real>> chances, const Budget& budget) {
  return Differentiator(circuit, result, chances, budget).run();
}

}  // namespace weft
