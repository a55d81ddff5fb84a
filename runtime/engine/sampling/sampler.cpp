#include "runtime/engine/sampling/sampler.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/support/error.hpp"

namespace weft {
namespace {

/// The trial run follows this many remnants, and halves a stage until this many outlast it.
constexpr std::size_t trial_size = 200;
constexpr std::size_t fewest_survivors = 40;

std::vector<Remnant> survivors(const std::vector<Remnant>& remnants, std::span<const double> stays,
                               Random& random, const Budget& budget) {
  Mender mender;
  Remnant after;
  std::vector<Remnant> found;
  for (std::size_t i = 0; i < trial_size; ++i) {
    budget.poll();
    if (mender.advance(remnants[i % remnants.size()], stays, random, after)) found.push_back(after);
  }
  return found;
}

}  // namespace

Sampler::Sampler(Remnant whole, LikelyCuts cuts, std::span<const double> rates, Random random,
                 double most_work, const Budget& budget)
    : whole_(std::move(whole)),
      rates_(rates),
      most_work_(most_work),
      budget_(budget),
      cuts_(std::move(cuts)) {
  if (cuts_.total() < 1) {
    set_stages(random);
  } else {
    // Failures are common, so plain sampling is best.
    cuts_ = {};
    stages_.push_back({1, chances_of_staying(rates, 1)});
  }
}

void Sampler::set_stages(Random& random) {
  const auto bytes =
      static_cast<double>((whole_.link_count() + whole_.vertices.size()) * sizeof(Remnant::Link));
  std::vector<Remnant> remnants{whole_};
  Real apart = 1;
  double duration = 1;
  for (double left = 1; left > 0;) {
    budget_.require_memory(
        bytes * static_cast<double>(2 * trial_size + stages_.size() * (1 + budget_.threads)),
        "sampling this network");
    duration = std::min(duration, left);
    std::vector<double> stays = chances_of_staying(rates_, duration);
    std::vector<Remnant> found = survivors(remnants, stays, random, budget_);
    if (found.size() < fewest_survivors) {
      duration /= 2;
      continue;
    }
    // The count that chose this stage is too high on average, which adds up over many stages.
    const std::size_t recount = survivors(remnants, stays, random, budget_).size();
    // The trial may have missed a likely cut, whose copies would then multiply without end.
    const Real unit = std::max(apart, pow(cuts_.total(), 1 - left));
    left -= duration;
    const Real unit_before = stages_.empty() ? 1 : stages_.back().unit;
    stages_.push_back({(unit_before / unit).to_double(), std::move(stays), unit, left});
    // A family of copies grows with each stage in which it splits.
    const auto finished = std::ranges::count_if(found, &Remnant::is_one_cut);
    if (left > 0) {
      usual_find_ += 1 - static_cast<double>(finished) / static_cast<double>(found.size());
    }
    apart *= static_cast<double>(std::max<std::size_t>(recount, 1)) / trial_size;
    duration *= found.size() > trial_size / 2 ? 2 : 1;
    remnants = std::move(found);
  }
}

double Sampler::worth(const Remnant& remnant, const Stage& stage) const {
  if (stage.left <= 0) return 1;
  double rate = 0;
  for (const Remnant::Link& link : remnant.links) rate += rates_[link.element];
  return std::exp(log(stage.unit / unit()) - rate * stage.left);
}

void Sampler::charge(const Remnant& remnant, Desk& desk) const {
  // Seldom enough that threads do not wait for each other.
  constexpr std::size_t batch = 10'000;
  desk.work += remnant.link_count();
  if (desk.work >= batch &&
      static_cast<double>(work_ += std::exchange(desk.work, 0)) > most_work_) {
    throw OutOfReach("the estimate takes too much work");
  }
}

double Sampler::sample(Random& random, Desk& desk) const {
  desk.is_down.resize(stages_.front().stays.size());
  desk.remnants.resize(stages_.size() + 1);
  double value = (cuts_.total() / unit()).to_double() * cuts_.sample(random, desk.is_down);
  for (desk.copies = {1}; !desk.copies.empty();) {
    budget_.poll();
    const std::size_t stage = desk.copies.size() - 1;
    if (desk.copies.back()-- == 0) {
      desk.copies.pop_back();
      continue;
    }
    const Remnant& before = stage == 0 ? whole_ : desk.remnants[stage];
    Remnant& after = desk.remnants[stage + 1];
    charge(before, desk);
    if (!desk.mender.advance(before, stages_[stage].stays, random, after)) continue;
    if (stage + 1 < stages_.size() && !after.is_one_cut()) {
      desk.copies.push_back(static_cast<int>(stages_[stage + 1].copies + random.uniform()));
    } else if (!cuts_.explain(after, desk.is_down)) {
      value += worth(after, stages_[stage]);
    }
  }
  return value;
}

}  // namespace weft
