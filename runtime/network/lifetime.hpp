#pragma once

#include <utility>
#include <vector>

#include "runtime/network/terms.hpp"

namespace weft {

/// How an arc fails over time. It works at time 0.
struct Lifetime {
  enum class Law : std::uint8_t { exponential, repairable, weibull };

  /// These three throw Error unless their arguments are finite and above 0.
  static Lifetime exponential(Number mttf);
  static Lifetime repairable(Number mttf, Number mttr);
  static Lifetime weibull(Number scale, Number shape);

  /// The chance that the arc works at a time, which may be infinite.
  [[nodiscard]] Probability at(Real time) const;
  /// The numbers that define it, under their names in scripts and files.
  [[nodiscard]] std::vector<std::pair<const char*, Number>> parameters() const;

  Law law = Law::exponential;
  /// The mttf, or Weibull's scale.
  Number scale = 1;
  Number shape = 1;
  Number mttr = 0;
};

/// A kind of its own, so that plain arcs stay small.
class TimedArc : public Arc {
 public:
  TimedArc(Probability probability, Lifetime arc_lifetime, Number arc_length, Number arc_capacity)
      : Arc(std::move(probability), std::move(arc_length), std::move(arc_capacity), true),
        lifetime(std::move(arc_lifetime)) {}

  Lifetime lifetime;
};

/// Null for a plain arc.
inline const Lifetime* lifetime_of(const Arc& arc) {
  return arc.is_timed() ? &as<TimedArc>(arc).lifetime : nullptr;
}

/// The probability of a repairable arc is that of its steady state. Other timed arcs have none.
Network make_timed_arc(Lifetime lifetime, Number length = 1, Number capacity = 1);

/// Throws Error if the time is negative.
void require_time(const Number& time);

/// The network with the probability of each timed arc and risk fixed at a time. Shared parts stay
/// shared.
Network at_time(const Network& network, const Number& time, const Budget& budget);

}  // namespace weft
