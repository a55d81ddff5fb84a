#include "runtime/network/lifetime.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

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

Value arc(Argument p, Argument q, Argument length, Argument capacity, Argument mttf, Argument mttr,
          Argument scale, Argument shape) {
  require_p_or_q(p, q);
  if (mttf.given() || mttr.given() || scale.given() || shape.given()) {
    if (const Argument fixed = p.given() ? p : q; fixed.given()) {
      fixed.fail(
          "give a probability or a lifetime, not both",
          "leave out " + fixed.name() + "; at_time(g, t) gives each arc its probability at time t");
    }
    return make_timed_arc(read_lifetime(mttf, mttr, scale, shape), length.number(),
                          capacity.number());
  }
  Probability probability;
  if (p.given()) probability = Probability::of_working(p.number());
  if (q.given()) probability = Probability::of_failing(q.number());
  return make_arc(std::move(probability), length.number(), capacity.number());
}

/// The body of `series` or of `parallel`.
Body combining(Network (*join)(Network, Network),
               Network (*repeat)(const Network&, const Number&)) {
  return [=](const Call& call, Argument links, Argument times) {
    if (times.given()) return repeat(read_port(links), times.number());
    if (links.value().if_list() == nullptr || links.size() == 0) {
      links.refuse("a list of one or more networks",
                   links.value().if_network() != nullptr ? "to repeat one, add times: n" : "");
    }
    Network result = read_port(links[0]);
    for (std::size_t i = 1; i < links.size(); ++i) {
      call.budget().poll();
      result = join(std::move(result), read_port(links[i]));
    }
    return result;
  };
}

}  // namespace

void define_arcs(Library& library) {
  library.begin_topic("Arcs, series and parallel");
  library.define({
      .name = "arc",
      .parameters = {optional("p"), named("q"), named("length", 1), named("capacity", 1),
                     named("mttf"), named("mttr"), named("scale"), named("shape")},
      .description = "One undirected arc, which works with probability p or fails with "
                     "probability q. With neither, it serves the questions that read no "
                     "probability. In their place it may have a lifetime: exponential with mean "
                     "mttf; the same with repairs that take mttr on average, and then p is its "
                     "steady state; or Weibull, with scale and shape.",
      .cost = "Constant.",
      .example = "unreliability(arc(p: 0.999999999999))",
      .result = "1e-12",
      .body = arc,
  });
  library.define({
      .name = "series",
      .parameters = {"links", named("times")},
      .description = "A list of ports end to end, as by `->`; or one port, so many times.",
      .cost = "Linear in the list; logarithmic in times.",
      .example = "distance(series(arc(length: 3), times: 10 ^ 12))",
      .result = "3000000000000",
      .body = combining(series, series),
  });
  library.define({
      .name = "parallel",
      .parameters = {"links", named("times")},
      .description = "A list of ports side by side, as by `|`; or one port, so many times.",
      .cost = "Linear in the list; logarithmic in times.",
      .example = "reliability(parallel([arc(0.5), arc(0.75)]))",
      .result = "0.875",
      .body = combining(parallel, parallel),
  });
}

}  // namespace weft::stdlib
