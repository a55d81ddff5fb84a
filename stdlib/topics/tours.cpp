#include "runtime/questions/tours.hpp"
#include "runtime/eval/network_records.hpp"
#include "stdlib/topics/network_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

template <class Answer>
Body asking(Answer (*question)(const Network&, TourKind, const Budget&)) {
  return [=](const Call& call, Argument g, Argument closed, Argument revisit) {
    const TourKind kind{closed.boolean(), revisit.boolean()};
    return question(kind.closed ? g.network() : read_port(g), kind, call.budget());
  };
}

Value tour_ids(const Network& network, TourKind kind, const Budget& budget) {
  return id_list(network, tour(network, kind, budget));
}

}  // namespace

void define_tours(Library& library) {
  library.begin_topic("Tours");
  const std::vector<Parameter> parameters{"g", named("closed", true), named("revisit", true)};
  library.define({
      .name = "tour_length",
      .parameters = parameters,
      .description = "The least length of a tour through every node; inf if there is none. With "
                     "closed: false it runs from the source to the sink. With revisit: false it "
                     "visits each node once.",
      .cost = "Linear in the description, and exponential in the width of its graphs.",
      .example = "[tour_length(bridge()), tour_length(bridge(), closed: false)]",
      .result = "[4, 3]",
      .body = asking(tour_length),
  });
  library.define({
      .name = "tour_probability",
      .parameters = parameters,
      .description = "The probability that the working arcs hold such a tour.",
      .cost = "With revisits, as reliability. Without, it suits only small graphs, in recursions "
              "of any size.",
      .example = "tour_probability(ring(3, arc(0.5)))",
      .result = "0.5",
      .body = asking(tour_probability),
  });
  library.define({
      .name = "tour",
      .parameters = parameters,
      .description =
          "The nodes of a shortest such tour, in order; [] if there is none. A closed tour ends "
          "with the node that it starts at, which is the source if there is one.",
      .cost = "Linear in the arcs, and exponential in the width.",
      .example = "tour(arc() -> arc())",
      .result = "[0, 2, 1, 2, 0]",
      .body = asking(tour_ids),
  });
}

}  // namespace weft::stdlib
