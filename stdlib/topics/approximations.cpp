#include "runtime/questions/approximations.hpp"

#include "stdlib/topics/question_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

Value bounds_record(const Call& call) {
  const Question question = read_question(call);
  const auto [low, high] = unreliability_bounds(question, call["error"].number().to_double());
  return make_record({{"low", low}, {"high", high}});
}

Value estimate_record(const Call& call) {
  const Question question = read_question(call);
  const double error = call["error"].number().to_double();
  const auto [unreliability, low, high, samples] =
      estimate(question, error, static_cast<std::uint64_t>(call["seed"].integer()));
  return make_record(
      {{"unreliability", unreliability}, {"low", low}, {"high", high}, {"samples", samples}});
}

}  // namespace

void define_approximations(Library& library) {
  library.begin_topic("Bounds and estimates");
  library.define({
      .name = "unreliability_bounds",
      .parameters = about_service({named("error", 1e-6)}),
      .description = "{low, high}, which are sure to hold the unreliability, rounding included, "
                     "with high - low at most error * high. For networks too wide to solve. If a "
                     "limit stops it, the error's message holds the best interval so far.",
      .cost = "Grows with the number of ways in which a few arcs can fail, so it is quick where "
              "arcs are reliable.",
      .example =
          R"weft("{unreliability_bounds(grid(20, 20, arc(q: 0.001)), terminals: "all").high:.4e}")weft",
      .result = "4.0804e-06",
      .body = bounds_record,
  });
  library.define({
      .name = "estimate",
      .parameters = about_service({named("error", 0.01), named("seed", 0)}),
      .description = "A Monte Carlo estimate {unreliability, low, high, samples}, for networks too "
                     "dense to solve or bound. low to high is a 95% interval, whose half-width is "
                     "at most error times the estimate. It works however rare failures are.",
      .cost = "Linear in the arcs for each sample. A tenth of the error takes up to 100 times the "
              "samples.",
      .example =
          R"weft("{estimate(complete(20, arc(q: 0.1)), terminals: "all").unreliability:.1e}")weft",
      .result = "2.0e-18",
      .body = estimate_record,
  });
}

}  // namespace weft::stdlib
