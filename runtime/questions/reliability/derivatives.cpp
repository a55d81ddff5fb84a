#include "runtime/questions/reliability/derivatives.hpp"

#include <fmt/core.h>
#include <gmpxx.h>

#include <algorithm>
#include <optional>

#include "runtime/support/error.hpp"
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

/// An integer modulo a large prime. A polynomial that is not zero is all but sure not to vanish
/// at a random point, and here no rounding can hide that it does.
struct Residue {
  static constexpr std::uint64_t prime = (std::uint64_t{1} << 61U) - 1;

  Residue& operator+=(Residue other) {
    value += other.value;
    value -= value >= prime ? prime : 0;
    return *this;
  }

  friend Residue operator*(Residue a, Residue b) {
    const __uint128_t product = static_cast<__uint128_t>(a.value) * b.value;
    return Residue{static_cast<std::uint64_t>(product) & prime} +=
           Residue{static_cast<std::uint64_t>(product >> 61U)};
  }

  std::uint64_t value = 0;
};

Real difference(DoubleDouble a, DoubleDouble b) { return (a.high - b.high) + (a.low - b.low); }

Real difference(const mpf_class& a, const mpf_class& b) {
  long exponent = 0;
  const double fraction = mpf_get_d_2exp(&exponent, mpf_class(a - b).get_mpf_t());
  return Real::scaled(fraction, exponent);
}

mpf_class to_mpf(Real value, mp_bitcnt_t bits) {
  const auto [fraction, exponent] = value.parts();
  const mpf_class mantissa(fraction, bits);
  const auto shift = static_cast<mp_bitcnt_t>(std::abs(exponent));
  return exponent < 0 ? mpf_class(mantissa >> shift) : mpf_class(mantissa << shift);
}

class Differentiator {
 public:
  Differentiator(const Circuit& circuit, Chance<Wire> result, std::span<const Chance<Real>> chances,
                 const Budget& budget)
      : gates_(circuit.gates()),
        result_(result),
        chances_(chances),
        budget_(budget),
        answers_(chances.size() + 1) {}

  Derivatives run() {
    // The least double, with room for what each gate may lose to underflow.
    constexpr double underflow = 1e-300;
    accept(pass([](Real x) { return DoubleDouble{x.to_double()}; }), DoubleDouble::bits, underflow);
    if (!is_done()) accept_zeros();
    for (int bits = 256; !is_done(); bits *= 4) {
      require_room(bits);
      accept(pass([&](Real x) { return to_mpf(x, bits); }), bits - 1, 0);
    }
    Derivatives derivatives{answers_.back().value(), {}};
    for (std::size_t i = 0; i < chances_.size(); ++i) {
      derivatives.slopes.push_back(answers_[i].value());
    }
    return derivatives;
  }

 private:
  /// Each answer as a difference: the first less the second.
  template <class Value>
  using Differences = std::vector<std::pair<Value, Value>>;

  template <class Convert, class Value = std::invoke_result_t<Convert, Real>>
  Differences<Value> pass(Convert convert) const {
    const Value zero = convert(0);
    const std::vector<Value> values = forwards(convert, zero);
    // The reliability and the unreliability have the same slopes, and the smaller cancels less.
    bool by_failure = true;
    if constexpr (!std::is_same_v<Value, Residue>) {
      by_failure = difference(values[result_.p.gate], values[result_.q.gate]) >= 0;
    }
    std::vector<Value> adjoints(gates_.size(), zero);
    adjoints[by_failure ? result_.q.gate : result_.p.gate] = values[Circuit::one];
    Differences<Value> differences(answers_.size(), {zero, zero});
    differences.back().first = values[result_.q.gate];
    Value term = zero;
    for (std::size_t i = gates_.size(); i-- > 0;) {
      budget_.poll();
      const auto [operation, a, b] = gates_[i];
      if (operation == Operation::add) {
        adjoints[a] += adjoints[i];
        adjoints[b] += adjoints[i];
      } else if (operation == Operation::multiply) {
        adjoints[a] += term = adjoints[i] * values[b];
        adjoints[b] += term = adjoints[i] * values[a];
      } else if (operation == Operation::input) {
        ((a % 2 == 1) == by_failure ? differences[a / 2].first : differences[a / 2].second) =
            adjoints[i];
      }
    }
    return differences;
  }

  template <class Convert, class Value>
  std::vector<Value> forwards(Convert& convert, const Value& zero) const {
    std::vector<Value> values(gates_.size(), zero);
    values[Circuit::one] = convert(1);
    for (std::size_t i = 0; i < gates_.size(); ++i) {
      budget_.poll();
      const auto [operation, a, b] = gates_[i];
      if (operation == Operation::add) {
        (values[i] = values[a]) += values[b];
      } else if (operation == Operation::multiply) {
        values[i] = values[a] * values[b];
      } else if (operation == Operation::input) {
        values[i] = convert(a % 2 == 0 ? chances_[a / 2].p : chances_[a / 2].q);
      }
    }
    return values;
  }

  /// Takes the differences that stand far above their rounding. All terms are positive, and none
  /// is rounded more than three times for each gate.
  template <class Value>
  void accept(const Differences<Value>& differences, int bits, Real underflow) {
    const double margin = 3e10 * static_cast<double>(gates_.size());
    for (std::size_t i = 0; i < answers_.size(); ++i) {
      const auto& [first, second] = differences[i];
      const Real answer = difference(first, second);
      const Real rounding = 2 * difference(first, Value()) * Real::scaled(1, -bits) + underflow;
      if (!answers_[i] && answer > margin * rounding) answers_[i] = answer;
    }
  }

  /// An answer is a sum of probabilities, so whether it is 0 depends only on which inputs are.
  void accept_zeros() {
    Random random(1);
    const auto differences = pass([&](Real x) {
      return Residue{x == 0 ? 0 : x == 1 ? 1 : random.bits() % Residue::prime};
    });
    for (std::size_t i = 0; i < answers_.size(); ++i) {
      if (!answers_[i] && differences[i].first.value == differences[i].second.value) {
        answers_[i] = 0;
      }
    }
  }

  [[nodiscard]] bool is_done() const {
    return std::ranges::count(answers_, std::optional<Real>()) == 0;
  }

  void require_room(int bits) const {
    constexpr int most_bits = 1 << 20U;
    constexpr double bytes_beside_the_digits = 64;
    if (bits > most_bits) {
      throw OutOfReach("some arcs of this network matter too little to tell how much");
    }
    budget_.require_memory(
        2 * static_cast<double>(gates_.size()) * (bytes_beside_the_digits + bits / 8.0),
        fmt::format("working out the least importances in {} bits", bits));
  }

  const std::vector<Circuit::Gate>& gates_;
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
