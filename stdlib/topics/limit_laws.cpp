#include "runtime/questions/approximations.hpp"
#include "runtime/questions/components.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

/// The time grows with its square.
constexpr std::int64_t max_growth = 100'000;

Probability read_chance(Argument chance) {
  if (chance.number() < 0 || chance.number() > 1) chance.refuse("between 0 and 1");
  return Probability::of_working(chance.number());
}

Value grow_port(const Call& call, Argument n, Argument link, Argument series, Argument seed) {
  const std::int64_t count = n.integer(1);
  return grow(count, link.given() ? read_port(link) : make_arc(),
              read_chance(series).p().to_double(), static_cast<std::uint64_t>(seed.integer()),
              call.budget());
}

Value growth_law(const Call& call, Argument n, Argument series, Argument p) {
  const std::int64_t count = n.integer(1, max_growth);
  const auto [joined, components, law] =
      growth(count, read_chance(series), read_chance(p), call.budget());
  return make_record({{"joined", joined},
                      {"mean", components.mean},
                      {"variance", components.variance},
                      {"distribution", std::vector<Value>(law.begin(), law.end())}});
}

Value bound_components(const Call& call, Argument g) {
  const auto [failed, cycle_rank, low, high] = component_bounds(g.network(), call.budget());
  return make_record({{"failed_mean", failed.mean},
                      {"failed_variance", failed.variance},
                      {"cycle_rank", cycle_rank},
                      {"low", low},
                      {"high", high}});
}

}  // namespace

void define_limit_laws(Library& library) {
  library.begin_topic("Limit laws and bounds");
  library.define({
      .name = "grow",
      .parameters = {"n", optional("link"), named("series", 0.5), named("seed", 0)},
      .description = "A random port of n links. Each new link is joined to all that is there: in "
                     "series with the probability `series`, else in parallel. A seed gives the "
                     "same port on every platform.",
      .cost = "Linear in n.",
      .example = "distance(grow(10, series: 1))",
      .result = "10",
      .body = grow_port,
  });
  library.define({
      .name = "growth",
      .parameters = {"n", "series", "p"},
      .description = "The exact law of grow(n, arc(p)) over its shapes and its failures: the "
                     "probability that its ends are joined, and the mean, variance and "
                     "distribution of its number of components.",
      .cost = "Quadratic in n.",
      .example = "growth(2, series: 0.5, p: 0.5).distribution",
      .result = "[0.0, 0.5, 0.375, 0.125]",
      .body = growth_law,
  });
  library.define({
      .name = "component_bounds",
      .parameters = {"g"},
      .description = "{failed_mean, failed_variance, cycle_rank, low, high}. The first two are of "
                     "the number of failed arcs, whose normal law the number of components follows "
                     "where the cycle rank is small beside its deviation. The mean number of "
                     "components lies between low and high.",
      .cost = "Linear in the description, at any width.",
      .example = "component_bounds(ring(8, arc(0.5)))",
      .result = "{failed_mean: 4.0, failed_variance: 2.0, cycle_rank: 1, low: 4.0, high: 5.0}",
      .body = bound_components,
  });
  library.define({
      .name = "dense_bound",
      .parameters = {"g"},
      .description =
          "An upper bound on the unreliability of all terminals: the sum, over the pairs "
          "of nodes, of the probability that no common neighbour joins them; at most 1.",
      .cost = "The sum of the squares of the degrees, at any width.",
      .example = R"("{dense_bound(complete(100, arc(0.5))):.2e}")",
      .result = "2.82e-09",
      .body = [](const Call& call, Argument g) { return dense_bound(g.network(), call.budget()); },
  });
  library.define_in_weft(prelude("limit_laws"));
}

}  // namespace weft::stdlib
