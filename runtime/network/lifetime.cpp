#include "runtime/network/lifetime.hpp"

#include <fmt/core.h>

#include "runtime/network/traits.hpp"
#include "runtime/number/big.hpp"
#include "runtime/number/text.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

Number positive(Number value, const char* name) {
  if (value <= 0 || !value.is_finite()) {
    throw Error(
        fmt::format("{} must be finite and above 0, but it is {}", name, to_string(value)),
        "for an arc that always works, write arc(p: 1), and for one that never does, arc(p: 0)");
  }
  return value;
}

/// 1 - e^-x, with all its digits.
Real one_minus_exp(Real x) { return x < 1e-100 ? x : Real(-std::expm1(-x.to_double())); }

/// Keeps the smaller of the two, as the other follows from it with no loss.
Probability from_both(Real p, Real q) {
  // A long dead arc need not stop a question whose answer is in range.
  return p < q ? Probability{Probability::Given::p, in_any_range(p)}
               : Probability{Probability::Given::q, in_any_range(q)};
}

Probability steady_state(const Number& mttf, const Number& mttr) {
  return mttf < mttr ? Probability::of_working(mttf / (mttf + mttr))
                     : Probability::of_failing(mttr / (mttf + mttr));
}

}  // namespace

Lifetime Lifetime::exponential(Number mttf) {
  return {Law::exponential, positive(std::move(mttf), "mttf")};
}

Lifetime Lifetime::repairable(Number mttf, Number mttr) {
  return {Law::repairable, positive(std::move(mttf), "mttf"), 1, positive(std::move(mttr), "mttr")};
}

Lifetime Lifetime::weibull(Number scale, Number shape) {
  return {Law::weibull, positive(std::move(scale), "scale"), positive(std::move(shape), "shape")};
}

Probability Lifetime::at(Real time) const {
  const Real age = time / scale.real();
  if (law != Law::repairable) {
    const Real hazard = law == Law::weibull && time.is_finite() ? pow(age, shape.real()) : age;
    return from_both(exp(-hazard), one_minus_exp(hazard));
  }
  const Real settling = age + time / mttr.real();
  const Real cycle = scale.real() + mttr.real();
  return from_both((scale.real() + mttr.real() * exp(-settling)) / cycle,
                   mttr.real() * one_minus_exp(settling) / cycle);
}

std::vector<std::pair<const char*, Number>> Lifetime::parameters() const {
  switch (law) {
    case Law::repairable: return {{"mttf", scale}, {"mttr", mttr}};
    case Law::weibull: return {{"scale", scale}, {"shape", shape}};
    default: return {{"mttf", scale}};
  }
}

Network make_timed_arc(Lifetime lifetime, Number length, Number capacity) {
  require_not_negative(length, "length");
  require_not_negative(capacity, "capacity");
  Probability probability = lifetime.law == Lifetime::Law::repairable
                                ? steady_state(lifetime.scale, lifetime.mttr)
                                : Probability{Probability::Given::only_at_a_time, 0};
  return new TimedArc(std::move(probability), std::move(lifetime), std::move(length),
                      std::move(capacity));
}

void require_time(const Number& time) {
  if (time < 0) {
    throw Error(fmt::format("a time must not be negative, but it is {}", to_string(time)),
                "every arc is new at time 0, so write the time since then");
  }
}

Network at_time(const Network& network, const Number& time, const Budget& budget) {
  require_time(time);
  const auto fixed = [&](const Arc& arc) {
    const Lifetime* lifetime = lifetime_of(arc);
    return lifetime != nullptr ? arc.with(lifetime->at(time.real())) : &arc;
  };
  return with_chances(network, fixed, fixed, budget);
}

}  // namespace weft
