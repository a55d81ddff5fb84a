// Bounds and estimates, from the boxes that are likelier than a cutoff.
#include <cmath>

#include "runtime/questions/service.hpp"
#include "runtime/questions/service/boxes.hpp"
#include "runtime/questions/service/exact.hpp"

namespace weft {
namespace {

/// The relative error of one rounding, with room to spare.
constexpr double last_digit = 0x1p-52;

/// What one walk through the boxes finds.
struct Survey {
  /// The masses of the lost boxes, and of those below the cutoff.
  Real lost;
  Real unknown;
  Real largest_unknown;
  /// How many boxes each of the two sums has.
  double lost_count = 0;
  double unknown_count = 0;
  /// If the exact solver came first, the walk was cut short.
  std::optional<Interval> solved{};
};

/// Walks the boxes at ever lower cutoffs.
class Surveyor {
 public:
  Surveyor(const Question& question, double error, double most_steps)
      : parts_(question),
        links_(parts_),
        boxes_(links_, false),
        error_(error),
        most_steps_(most_steps) {}

  /// `pass_by(mass)` gets each box below the cutoff.
  Survey survey(Real cutoff, const auto& pass_by) {
    struct Box {
      /// Of the states in which the causes that have had their turn are spared.
      Real mass;
      bool is_large;
    };
    constexpr double worth_a_search = 100;
    const Real large = worth_a_search * cutoff / links_.usual_q;
    Survey found;
    const auto split = [&](Box& box, CauseIndex cause) -> std::optional<Box> {
      const auto& [p, q] = links_.causes[cause].chance;
      const Real mass = box.mass * q;
      box.mass *= p;
      if (boxes_.steps() > steps_before_solving_) found.solved = try_solving();
      if (found.solved) return std::nullopt;
      if (boxes_.steps() > most_steps_) throw OutOfReach("this network has too many ways to fail");
      if (mass >= cutoff) return Box{mass, mass >= large};
      found.unknown += mass;
      found.largest_unknown = std::max(found.largest_unknown, mass);
      ++found.unknown_count;
      pass_by(mass);
      return std::nullopt;
    };
    boxes_.walk(Box{1, true}, split, [&](const Box& box) {
      found.lost += box.mass;
      ++found.lost_count;
    });
    return found;
  }

  [[nodiscard]] bool draws_a_loss(Random& random) { return boxes_.draws_a_loss(random); }

  /// All terms are positive, so each rounding adds its own relative error at most.
  [[nodiscard]] Interval bounds(const Survey& found) const {
    const Real leeway =
        found.lost * rounding(found.lost_count) + found.unknown * rounding(found.unknown_count);
    return {found.lost * (1 - rounding(found.lost_count)), found.lost + found.unknown + leeway};
  }

 private:
  /// Once the boxes have taken long, the exact solver gets a share of as much time. It is far
  /// better on a long, narrow network.
  std::optional<Interval> try_solving() {
    steps_before_solving_ = 4 * boxes_.steps();
    try {
      Toil toil{boxes_.steps()};
      const Real q = solve_service(parts_.question(), toil).q;
      const double leeway = rounding(4 * toil.operations);
      if (3 * leeway < error_) {
        return Interval{q * (1 - leeway), std::min<Real>(q * (1 + leeway), 1)};
      }
    } catch (const OutOfReach&) {
      // The boxes go on.
    }
    return std::nullopt;
  }

  /// Of a result of so many operations on the parts' chances, which are themselves rounded.
  [[nodiscard]] double rounding(double operations) const {
    constexpr double for_a_part = 16;
    constexpr double for_a_member = 512;
    for (const FailingPart& part : parts_.all()) {
      operations += part.kind == FailingPart::Kind::member ? for_a_member : for_a_part;
    }
    return std::expm1(operations * last_digit);
  }

  FailingParts parts_;
  Links links_;
  Boxes boxes_;
  double error_;
  double most_steps_;
  double steps_before_solving_ = 1e6 + 1000 * static_cast<double>(parts_.all().size());
};

/// The cutoff that is `wanted`, unless its walk would take many times as long as the last.
Real next_cutoff(const Survey& found, Real wanted) {
  const Real mean = found.unknown / found.unknown_count;
  return std::max(wanted, std::min(found.largest_unknown / 6, mean / 2));
}

}  // namespace

void bound_service(const Question& question, double error, double most_work, Interval& best) {
  constexpr double steps_for_work = 4;
  Surveyor surveyor(question, error, steps_for_work * most_work);
  for (Real cutoff = 1;;) {
    const Survey found = surveyor.survey(cutoff, [](Real /*mass*/) {});
    const auto [low, high] = found.solved.value_or(surveyor.bounds(found));
    best = {std::max(best.low, low), std::min(best.high, high)};
    if (best.high - best.low <= error * best.high) return;
    if (found.unknown <= last_digit * found.lost) {
      throw OutOfReach("rounding does not allow so small an error");
    }
    const Real gain = error * found.lost / found.unknown;
    cutoff = next_cutoff(found, std::min(found.largest_unknown / 2, cutoff * gain * gain));
  }
}

// The samples lie in the boxes below the cutoff, as a Poisson process with one for each cutoff of
// mass. So the number that are lost has a Poisson law, whose interval holds even if it is 0.
Estimate estimate_service(const Question& question, double error, std::uint64_t seed,
                          double most_work) {
  constexpr double steps_for_work = 0.2;
  Surveyor surveyor(question, error, steps_for_work * most_work);
  Random random(Random(seed).bits());
  const auto gap = [&] { return -std::log1p(-random.uniform()); };
  for (Real cutoff = 1;;) {
    std::uint64_t samples = 0;
    double losses = 0;
    double ahead = gap();
    const Survey found = surveyor.survey(cutoff, [&](Real mass) {
      for (ahead -= (mass / cutoff).to_double(); ahead < 0; ahead += gap()) {
        ++samples;
        losses += surveyor.draws_a_loss(random) ? 1 : 0;
      }
    });
    if (const auto& sure = found.solved) {
      return {(sure->low + sure->high) / 2, sure->low, sure->high};
    }
    if (found.unknown.is_zero()) return {found.lost, found.lost, found.lost};
    const Interval sure = surveyor.bounds(found);
    const auto with = [&](double count) {
      return std::clamp(found.lost + cutoff * count, sure.low, std::min<Real>(sure.high, 1));
    };
    const Estimate result{with(losses), with(losses - Estimate::quantile * std::sqrt(losses)),
                          with(losses + Estimate::quantile * std::sqrt(losses + 1) + 2), samples};
    const Real allowed = 2 * error * result.unreliability;
    if (result.high - result.low <= allowed) return result;
    const Real gain = allowed / (result.high - result.low);
    cutoff = next_cutoff(found, 0.8 * cutoff * gain * gain);
  }
}

}  // namespace weft
