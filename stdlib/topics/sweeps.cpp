#include "runtime/network/lifetime.hpp"
#include "runtime/questions/reliability.hpp"
#include "stdlib/topics/question_arguments.hpp"
#include "stdlib/topics/topics.hpp"

namespace weft::stdlib {
namespace {

std::vector<Probability> read_probabilities(Argument ps) {
  std::vector<Probability> probabilities;
  for (std::size_t i = 0; i < ps.size(); ++i) {
    probabilities.push_back(ps[i].blame([&] { return Probability::of_working(ps[i].number()); }));
  }
  return probabilities;
}

std::vector<Number> read_times(Argument times) {
  std::vector<Number> numbers;
  for (std::size_t i = 0; i < times.size(); ++i) {
    numbers.push_back(times[i].number());
    times[i].blame([&] { require_time(numbers.back()); });
  }
  return numbers;
}

Value sweep_table(const Call& call) {
  const Argument ps = call["ps"];
  const Argument times = call["times"];
  if (ps.given() == times.given()) {
    (ps.given() ? times : call["g"])
        .fail("sweep needs either a list of ps or times:",
              "write sweep(g, [0.9, 0.99]) or sweep(g, times: [10, 100])");
  }
  const Question question = read_question(call);
  const auto chances = ps.given() ? sweep(question, read_probabilities(ps))
                                  : sweep_times(question, read_times(times));
  const FieldNames columns =
      field_names({ps.given() ? "p" : "time", "reliability", "unreliability"});
  std::vector<Value> rows;
  for (std::size_t i = 0; i < chances.size(); ++i) {
    rows.push_back(
        make_record(columns, {(ps.given() ? ps : times).list()[i], chances[i].p, chances[i].q}));
  }
  return rows;
}

Value network_at_time(const Call& call, Argument g, Argument t) {
  const Network network = g.network();
  return t.blame([&] { return at_time(network, t.number(), call.budget()); });
}

}  // namespace

void define_sweeps(Library& library) {
  library.begin_topic("Sweeps and time");
  library.define({
      .name = "sweep",
      .parameters = about_service({optional("ps"), named("times")}),
      .description = "A table {p, reliability, unreliability}, with every arc at each p of the "
                     "list. The arcs' own probabilities are not read, and risks keep theirs. With "
                     "a list of times in place of ps, "
                     "the table is {time, reliability, unreliability}, of at_time(g, time).",
      .cost = "A few solves, and then a small part of one for each p.",
      .example = "[row.reliability for row in sweep(bridge(), [0, 0.5, 1])]",
      .result = "[0.0, 0.5, 1.0]",
      .body = sweep_table,
  });
  library.define({
      .name = "at_time",
      .parameters = {"g", "t"},
      .description =
          "The network at time t: each arc or risk with a lifetime, new at time 0, gets its "
          "probability of working then. Other arcs stay as they are.",
      .cost = "Linear in the description.",
      .example = R"weft("{reliability(at_time(arc(mttf: 100), 100)):.4f}")weft",
      .result = "0.3679",
      .body = network_at_time,
  });
  library.define({
      .name = "mttf",
      .parameters = about_service(),
      .description = "The mean time until the terminals are first apart, to a relative error under "
                     "1e-8. Each part must have a lifetime without repair, or a p of 0 or 1.",
      .cost = "As a sweep of some hundreds of times.",
      .example = R"weft("{mttf(arc(mttf: 100) | arc(mttf: 100)):.6f}")weft",
      .result = "150.000000",
      .body = [](const Call& call) { return mttf(read_question(call)); },
  });
}

}  // namespace weft::stdlib
