#include "stdlib/topics/chance_arguments.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Value arc(Argument p, Argument q, Argument length, Argument capacity, Argument mttf, Argument mttr,
          Argument scale, Argument shape, Argument name, Argument one_way) {
  Network plain =
      ChanceArguments{p, q, mttf, mttr, scale, shape}.arc(length.number(), capacity.number());
  if (!name.given() && !one_way.boolean()) return plain;
  Traits traits;
  if (name.given()) traits.name = name.string();
  traits.is_one_way = one_way.boolean();
  return Network(as<Arc>(*plain).with(std::move(traits)));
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
                     named("mttf"), named("mttr"), named("scale"), named("shape"), named("name"),
                     named("one_way", false)},
      .description = "One arc, which works with probability p or fails with "
                     "probability q. With neither, it serves the questions that read no "
                     "probability. In their place it may have a lifetime: exponential with mean "
                     "mttf; the same with repairs that take mttr on average, and then p is its "
                     "steady state; or Weibull, with scale and shape. Tables and pictures call it "
                     "by its name. A one_way arc is crossed only from its source to its sink.",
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
