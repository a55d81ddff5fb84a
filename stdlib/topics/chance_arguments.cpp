#include "stdlib/topics/chance_arguments.hpp"

#include "runtime/network/lifetime.hpp"
#include "stdlib/topics/network_arguments.hpp"

namespace weft::stdlib {
namespace {

Lifetime read_lifetime(Argument mttf, Argument mttr, Argument scale, Argument shape) {
  constexpr const char* ways =
      "write arc(mttf: 1000), arc(mttf: 1000, mttr: 8) or arc(scale: 1000, shape: 2)";
  if (!scale.given() && !shape.given()) {
    if (!mttf.given()) mttr.fail("mttr needs an mttf", ways);
    return mttr.given() ? Lifetime::repairable(mttf.number(), mttr.number())
                        : Lifetime::exponential(mttf.number());
  }
  if (mttf.given() || mttr.given()) {
    (mttf.given() ? mttf : mttr)
        .fail("a Weibull arc, with scale and shape, takes no mttf or mttr", ways);
  }
  if (!scale.given() || !shape.given()) {
    (scale.given() ? scale : shape).fail("a Weibull arc needs both scale and shape", ways);
  }
  return Lifetime::weibull(scale.number(), shape.number());
}

}  // namespace

Network ChanceArguments::arc(Number length, Number capacity) const {
  require_p_or_q(p, q);
  if (mttf.given() || mttr.given() || scale.given() || shape.given()) {
    if (const Argument fixed = p.given() ? p : q; fixed.given()) {
      fixed.fail(
          "give a probability or a lifetime, not both",
          "leave out " + fixed.name() + "; at_time(g, t) gives each arc its probability at time t");
    }
    return make_timed_arc(read_lifetime(mttf, mttr, scale, shape), std::move(length),
                          std::move(capacity));
  }
  Probability probability;
  if (p.given()) probability = Probability::of_working(p.number());
  if (q.given()) probability = Probability::of_failing(q.number());
  return make_arc(std::move(probability), std::move(length), std::move(capacity));
}

}  // namespace weft::stdlib
