#pragma once

#include <vector>

#include "runtime/engine/weight/chance.hpp"
#include "runtime/questions/parts.hpp"
#include "runtime/questions/service/scale.hpp"

namespace weft {

using CauseIndex = std::uint32_t;

/// A question with a service, as a graph with only the arcs that can be of use, and with one link
/// for each chain of them.
struct Links {
  struct Link {
    Offer offer;
    std::vector<CauseIndex> causes{};
    /// Of those of its arcs that are an at_least.
    std::vector<const Vote*> votes{};
  };

  /// Parts that do the same harm. It strikes if any of them is down.
  struct Cause {
    Chance<Real> chance{1, 0};
    std::vector<std::uint32_t> parts{};
    /// The links that it takes down, and those in whose votes it has a say.
    std::vector<EdgeIndex> links{};
    std::vector<EdgeIndex> voters{};
  };

  explicit Links(const FailingParts& failing);

  const FailingParts& parts;
  Scale scale;
  /// Its ends are a root that feeds the sources, and the terminal.
  Topology topology;
  std::vector<Link> all;
  /// A part that never fails is in none.
  std::vector<Cause> causes;
  /// Their mean chance to strike.
  Real usual_q = 1;

 private:
  Links(const FailingParts& failing, const Question& question);
};

}  // namespace weft
