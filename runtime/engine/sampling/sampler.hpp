#pragma once

#include <atomic>

#include "runtime/engine/sampling/likely_cuts.hpp"

namespace weft {

/// An unbiased estimator of the chance that the terminals are still apart at time 1.
///
/// It has two parts. The failures of LikelyCuts are sampled directly. All others are found by
/// splitting: time is cut into stages, and a remnant that outlasts one goes on as several copies.
/// One that has come down to a single cut stops there, since its future is known in closed form.
class Sampler {
 public:
  /// What one thread works in.
  struct Desk {
    Mender mender;
    LikelyCuts::Flags is_down;
    /// For each stage, the remnant that has reached it, and how many of its copies are left to try.
    std::vector<Remnant> remnants;
    std::vector<int> copies;
    /// The work that is not yet in the total.
    std::size_t work = 0;
  };

  /// The terminals of `whole` must be apart. Sets the stages by a trial run.
  /// Sampling throws OutOfReach once it has gone over `most_work` links in all.
  Sampler(Remnant whole, LikelyCuts cuts, std::span<const double> rates, Random random,
          double most_work, const Budget& budget);

  /// One independent sample, in units of `unit()`.
  [[nodiscard]] double sample(Random& random, Desk& desk) const;
  [[nodiscard]] Real unit() const { return stages_.back().unit; }
  /// About how large a sample is in which splitting finds a failure.
  [[nodiscard]] double usual_find() const { return usual_find_; }

 private:
  struct Stage {
    /// The mean number of copies that enter it, for each remnant that has come so far.
    double copies;
    std::vector<double> stays;
    /// The probability that a copy in it stands for, and the time that is left after it.
    Real unit = 1;
    double left = 0;
  };

  void set_stages(Random& random);
  /// What a remnant that has outlasted a stage adds to a sample, if it goes no further.
  [[nodiscard]] double worth(const Remnant& remnant, const Stage& stage) const;
  void charge(const Remnant& remnant, Desk& desk) const;

  Remnant whole_;
  std::span<const double> rates_;
  double most_work_;
  mutable std::atomic<std::uint64_t> work_ = 0;
  const Budget& budget_;
  LikelyCuts cuts_;
  std::vector<Stage> stages_;
  double usual_find_ = 1;
};

}  // namespace weft
