#include "runtime/network/lifetime.hpp"
#include "runtime/questions/reliability.hpp"
#include "runtime/questions/reliability/curve.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// All points by `replay()`, or else each by a solve of `network(point)`.
std::vector<Chance<Real>> each_point(const Question& question, std::size_t count,
                                     const auto& replay, const auto& network) {
  // Recording costs about as much as this many solves.
  constexpr std::size_t fewest_worth_recording = 6;
  try {
    if (count >= fewest_worth_recording) return replay();
  } catch (const OutOfReach&) {
    // Plain solves need far less memory than a circuit.
  }
  std::vector<Chance<Real>> chances(count);
  for (std::size_t i = 0; i < count; ++i) chances[i] = reliability(question.about(network(i)));
  return chances;
}

}  // namespace

std::vector<Chance<Real>> sweep(const Question& question,
                                std::span<const Probability> probabilities) {
  const auto replay = [&] {
    std::vector<Chance<Real>> points;
    for (const Probability& probability : probabilities) points.push_back(chance_of(probability));
    const Network every_arc = make_arc();
    const Curve curve(question.about(substitute(question.network, every_arc)),
                      [&](const Arc& arc) { return &arc == every_arc.get(); });
    return curve.at(points.size(), [&](std::size_t i, const Arc&) { return points[i]; });
  };
  return each_point(question, probabilities.size(), replay, [&](std::size_t i) {
    return substitute(question.network, make_arc(probabilities[i]));
  });
}

std::vector<Chance<Real>> sweep_times(const Question& question, std::span<const Number> times) {
  std::vector<Real> reals;
  for (const Number& time : times) {
    require_time(time);
    reals.push_back(time.real());
  }
  return each_point(
      question, times.size(), [&] { return Curve(question, &Arc::is_timed).at_times(reals); },
      [&](std::size_t i) { return at_time(question.network, times[i], question.budget); });
}

}  // namespace weft
