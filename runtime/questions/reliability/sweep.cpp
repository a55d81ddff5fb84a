#include "runtime/network/lifetime.hpp"
#include "runtime/network/traits.hpp"
#include "runtime/questions/reliability.hpp"
#include "runtime/questions/reliability/curve.hpp"
#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// All points by `replay()`, or else each by a solve of `asked(point)`.
std::vector<Chance<Real>> each_point(std::size_t count, const auto& replay, const auto& asked) {
  // Recording costs about as much as this many solves.
  constexpr std::size_t fewest_worth_recording = 6;
  try {
    if (count >= fewest_worth_recording) return replay();
  } catch (const OutOfReach&) {
    // Plain solves need far less memory than a circuit.
  }
  std::vector<Chance<Real>> chances(count);
  for (std::size_t i = 0; i < count; ++i) chances[i] = reliability(asked(i));
  return chances;
}

/// With this chance on each arc that has one of its own.
Question with_every_arc(const Question& question, const Probability& probability) {
  const Network& network = question.network;
  if (!network->has(Feature::arc_traits) && !question.service) {
    return question.about(substitute(network, make_arc(probability)));
  }
  return question.about(with_chances(
      network, [&](const Arc& arc) { return arc.with(probability); },
      [](const Arc& risk) { return &risk; }, question.budget));
}

}  // namespace

std::vector<Chance<Real>> sweep(const Question& question,
                                std::span<const Probability> probabilities) {
  const auto replay = [&] {
    std::vector<Chance<Real>> points;
    for (const Probability& probability : probabilities) points.push_back(chance_of(probability));
    const Curve curve(with_every_arc(question, {}), [](const Arc& arc) {
      return arc.probability().given == Probability::Given::nothing;
    });
    return curve.at(points.size(), [&](std::size_t i, const Arc&) { return points[i]; });
  };
  return each_point(probabilities.size(), replay,
                    [&](std::size_t i) { return with_every_arc(question, probabilities[i]); });
}

std::vector<Chance<Real>> sweep_times(const Question& question, std::span<const Number> times) {
  std::vector<Real> reals;
  for (const Number& time : times) {
    require_time(time);
    reals.push_back(time.real());
  }
  const auto at = [&](std::size_t i) {
    Question then = question.about(at_time(question.network, times[i], question.budget));
    for (Network& node : then.nodes) node = at_time(node, times[i], question.budget);
    return then;
  };
  return each_point(
      times.size(), [&] { return Curve(question, &Arc::is_timed).at_times(reals); }, at);
}

}  // namespace weft
