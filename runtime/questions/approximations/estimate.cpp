#include <fmt/core.h>

#include <algorithm>

#include "runtime/engine/sampling/sampler.hpp"
#include "runtime/questions/approximations.hpp"
#include "runtime/questions/approximations/all_down.hpp"
#include "runtime/questions/approximations/pruning.hpp"
#include "runtime/questions/reliability.hpp"
#include "runtime/questions/service.hpp"
#include "runtime/support/error.hpp"
#include "runtime/support/parallel.hpp"

namespace weft {
namespace {

/// Each block of samples has a random stream of its own, whichever thread takes it.
constexpr std::size_t samples_in_a_block = 128;
constexpr double blocks_at_first = 16;
constexpr double most_blocks_in_a_round = 1 << 16U;
constexpr double most_samples = 1e12;
/// The stages of a sample grow in number with the digits of the answer, and a solve does not.
constexpr double rarest_worth_sampling = 1e-100;
constexpr double quick_solve = 1e8;

struct Moments {
  void add(const Moments& other) {
    const double gap = other.mean - mean;
    const double share = other.count / (count + other.count);
    squares += other.squares + gap * gap * count * share;
    mean += gap * share;
    count += other.count;
    largest = std::max(largest, other.largest);
  }

  /// Rare large samples make a variance look too small until they come. So this counts two more
  /// of them than were seen, as large as the largest, or as `usual_find`.
  [[nodiscard]] double half_width(double usual_find) const {
    const double unseen = std::max(usual_find, largest - mean);
    return Estimate::quantile * std::sqrt(squares + 2 * unseen * unseen) / count;
  }

  double count = 0;
  double mean = 0;
  /// The sum of the squared deviations from the mean.
  double squares = 0;
  double largest = 0;
};

/// Adds more blocks of samples to `total`.
void sample_blocks(const Sampler& sampler, std::size_t count, std::uint64_t seed, Moments& total,
                   const Budget& budget) {
  const auto first = static_cast<std::uint64_t>(total.count) / samples_in_a_block;
  std::vector<Moments> blocks(count);
  parallel_for(count, budget.threads, [&](std::size_t block, unsigned /*thread*/) {
    Random random(Random(seed + first + block).bits());
    Sampler::Desk desk;
    Moments moments;
    for (std::size_t i = 0; i < samples_in_a_block; ++i) {
      const double value = sampler.sample(random, desk);
      moments.add({1, value, 0, value});
    }
    blocks[block] = moments;
  });
  for (const Moments& block : blocks) total.add(block);
}

}  // namespace

Estimate estimate(const Question& asked, double error, std::uint64_t seed, double most_work) {
  require_relative_error(error);
  const Budget& budget = asked.budget;
  const Activity activity(budget, "sampling");
  if (asked.service) return estimate_service(asked, error, seed, most_work);
  const SpelledOut question(asked.on_arcs(), true);
  std::vector<double> rates;
  const Remnant start = all_down(question, rates, budget);
  Random random(seed);
  Remnant whole;
  if (!Mender().advance(start, chances_of_staying(rates, 0), random, whole)) {
    const Real certain = question.with_terminals(0);
    return {certain, certain, certain, 0};
  }
  const std::uint64_t first_stream = Random(~seed).bits();
  LikelyCuts cuts(whole, rates, budget);
  if (cuts.total() < rarest_worth_sampling && explain(asked).operations < quick_solve) {
    const Real certain = reliability(asked).q;
    return {certain, certain, certain, 0};
  }
  const Sampler sampler(std::move(whole), std::move(cuts), rates, random, most_work, budget);
  Moments moments;
  for (double blocks = blocks_at_first;;) {
    sample_blocks(sampler, static_cast<std::size_t>(blocks), first_stream, moments, budget);
    const Real mean = sampler.unit() * moments.mean;
    const Real reach = sampler.unit() * moments.half_width(sampler.usual_find());
    const Estimate result{question.with_terminals(mean), question.with_terminals(mean - reach),
                          question.with_terminals(mean + reach),
                          static_cast<std::uint64_t>(moments.count)};
    const double excess =
        (question.terminals_work.p * reach / (error * result.unreliability)).to_double();
    if (excess <= 1) return result;
    activity.reach(1 / (excess * excess));
    if (std::isfinite(excess) && moments.count * excess > most_samples) {
      throw OutOfReach(
          fmt::format("an error of {} would take more than {:.0e} samples", error, most_samples),
          "ask for a larger error, or for unreliability_bounds");
    }
    const double more = std::clamp(1.05 * excess * excess - 1, 0.1, 1.0);
    blocks = std::min(std::ceil(more * moments.count / samples_in_a_block), most_blocks_in_a_round);
  }
}

}  // namespace weft
