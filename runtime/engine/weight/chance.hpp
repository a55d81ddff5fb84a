#pragma once

#include <array>
#include <span>

#include "runtime/network/network.hpp"

namespace weft {

/// The weights of an event and of its opposite. As probabilities, each has full relative accuracy.
template <class T>
struct Chance {
  T p;
  T q;
};

/// Throws Error unless it is known.
inline Chance<Real> chance_of(const Probability& probability) {
  return {probability.p().real(), probability.q().real()};
}

/// That two independent things both work.
inline Chance<Real> both(Chance<Real> a, Chance<Real> b) { return {a.p * b.p, a.q + a.p * b.q}; }

/// Works out the largest of some probabilities from the others, which have more good digits.
/// Else their sum drifts from 1 as rounding errors multiply through deep sharing.
inline void renormalise(std::span<Real* const> outcomes) {
  Real* largest = outcomes.front();
  for (Real* outcome : outcomes.subspan(1)) largest = *outcome > *largest ? outcome : largest;
  Real others;
  for (const Real* outcome : outcomes) {
    if (outcome != largest) others += *outcome;
  }
  *largest = 1 - others;
}

/// Unlike `renormalise`, it keeps the digits where no outcome is likely, and compares nothing.
template <class Weight>
void scale_to_one(std::span<Weight* const> outcomes) {
  Weight total;
  for (const Weight* outcome : outcomes) total += *outcome;
  for (Weight* outcome : outcomes) *outcome = *outcome / total;
}

inline Chance<Real> renormalised(Chance<Real> chance) {
  renormalise(std::array{&chance.p, &chance.q});
  return chance;
}

/// What doubles lose to underflow is far below this, so only a smaller result needs wide reals.
constexpr double least_trusted_double = 1e-280;

}  // namespace weft
